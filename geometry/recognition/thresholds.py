"""Every threshold by which a hull is recognised, with its reason.

L, B and D are the hull's length, breadth and depth. No figure that is measured depends on one of these
by degree: each only decides between two readings, and lies in the gap between them.
"""

# Bodies

RIVAL_SHARE = 0.3
"""Of the hull's surface. No rudder or pod is so large, so such a body is a second hull, or the ship."""
CLUSTER_MARGIN_L = 0.03
"""Bodies this close belong to one ship: a rudder or a propeller stands nearer to its hull."""
FLAT_PIECE = 0.9999
"""A face's vector area over its area. It is 1 for a plane alone."""
BOX_FACES = 6
"""A flow domain is a box. A piece of more flat faces is a part of the ship."""
LARGEST_SCAFFOLD_L = 12.0
"""A flow domain is a few ship lengths long. Anything larger is the hull, seen from a stray part."""
LARGE_BODY = 0.1
"""Of the largest body's surface. Such a body is a block of the hull if it touches it anywhere."""
CONTACT_SHARE = 0.7
"""A skeg or a bulb lies in or on the hull over most of its extent in two directions."""
SPADE_ASPECT = 0.8
"""A rudder is about as deep as it is long, or deeper. A skeg is much longer than deep."""

# Axes

NOISE_B = 1e-5
"""Single precision leaves this much on a centreplane that was drawn at zero."""
TRUE_FIT_B = 3e-4
"""A symmetry this good is the mesh's own error, so no other heading can do better."""
TOLERABLE_FIT_B = 0.01
"""A scanned or coarsely meshed hull is symmetric to about this; a heel of a degree or two is not."""
FIT_QUANTILE = 0.85
"""The rest may be cranes, ramps and other outfit that stands to one side."""
BETTER_FIT = 3.0
"""A hull is taken to lie askew only if that fits so many times better than the model's own axis."""
AT_ZERO_B = 2e-3
"""A centreplane this close to zero was meant to be there."""
THIN_SHEET = 1e-3
"""Of the greatest extent. A body so thin is one plane."""
PRISM_B = 1e-6
"""A breadth that varies less is that of an extrusion, whose symmetry says nothing."""
SLENDER = 2.0
"""The second moment along over that across: L/B is then over about 1.5, and the length is beyond doubt."""
ALONG_COSINE, ACROSS_COSINE = 0.5, 0.3
"""An axis within 60° of the length lies along it; one more than 72° from it may be the vertical."""
WIDE_B, WIDE_SHARE = 0.2, 0.25
"""A whole hull has two sides this far apart over at least this share of its profile."""
CUT_REACH_L, CUT_REACH_D = 0.85, 0.3
"""A half hull touches its centreplane from end to end, and from the keel some way up."""
OVERHANG_B, OVERHANG_L = 0.25, 0.4
"""Half a cross deck stands out from its demihull this far, and for this long. Outfit does not."""

# Up

SIDE_NORMAL = 0.97
"""A normal steeper than this is that of a cambered deck as often as that of a bottom."""
PLUMB = 1e-3
"""Sides or ends that lean less on average are plumb, and say nothing."""
CLEAR_LEAN = 0.25
"""The net lean over the whole lean, when five parts lean one way for every three the other."""
END_STEP = 6.0
"""Length gained per height. More is a deck or a bottom, not a raking end: that is a slope of about 10°."""
OPEN_SHARE = 0.6
"""Of the plan. Where a vertical line meets the model only once, it has a bottom and no deck."""

# Which end is the bow

LOW_SHEER = 0.25
"""The quantile of the shell's top that is taken as the depth: houses cover less than three quarters."""
NEAR_TIP_L, BEHIND_TIP_L = 0.004, 0.02
"""Where an end's breadth is taken: clear of a rounded edge, and five times as far behind it."""
FLAT_END = 0.7
"""The breadth near the tip over that behind it: 0.2 for a wedge, 0.45 for a circle, 1 for a transom."""
TRANSOM_B = 0.15
"""A narrower flat is a stem bar or the cut-off tip of a V."""
UPRIGHT_RUN = 0.6
"""Length gained per height. A profile within about 30° of the vertical stands upright."""
UPRIGHT_D = 0.15
"""An upright stretch is at least this high; a bulwark or a rounded nose is lower."""
OUTERMOST_D = 0.3
"""An end face that rakes or tumbles home stays within this of the end's tip."""
V_SHAPED = 0.5
"""A flat that begins at less than this share of its greatest breadth is a V."""
DEMIHULL_D = 0.6
"""Twin skegs end below the waterline. Two bodies that go on higher, at both ends, are two hulls."""
DEEP_TRANSOM_D = 0.64
"""Ships float at 0.6 to 0.7 D. A ramp bow's head plate begins well above that, and a transom below."""
CUT_RAMP_D = 0.56
"""A ramp that is cut off at FP ends at the design waterline, which is rarely lower than this."""
SKEG_LEVEL_D, SKEG_LEAD_L = 0.25, 0.02
"""Twin skegs show below this height, where they reach this much further than the centreline does."""
BULB_L = 0.005
"""As the ice rules are read: a smaller protrusion is no bulb."""
BULB_GIRTH_AT_L, BULB_GIRTH_B, BOSS_GIRTH_B = 0.012, 0.1, 0.07
"""This far behind its tip a bulb is broader than the one, and a propeller boss narrower than the other."""
STERNPOST_D = 0.35
"""A propeller needs this height under the counter. An ice knife is lower."""
COUNTER_L, COUNTER_RUN = 0.01, 2.0
"""A counter overhangs by at least this much, at under 27°."""
COUNTER_D = 0.3
"""It does so within this height. An icebreaking stem goes on rising."""
SHEER_D = 0.08
"""A forecastle adds a deck's height, and the standard sheer is 0.1 D more forward than aft."""
OVERHANG_FOOT_D, OVERHANG_END_L = 0.45, 0.04
"""A cruiser stern overhangs by this much up to at least this height. An inverted bow's nose is lower."""
INVERTED_RUN = 0.1
"""Length lost per height over the upper half of an inverted stem: 6°, which is more than a fairing error."""
STEM_RUNS = (1.3, 4.7)
"""Icebreaking stems and ramps slope at 12° to 38°."""
STEM_LEVELS_D = (0.25, 0.6)
"""They are straight between these heights: above a knife, and up to the waterline."""
STRAIGHT_RUN = 0.25
"""The slopes of the two halves of a straight stem differ by less than this share."""
MAJORITY = 2
"""The signs for one end must count at least this many times those against it."""

# Baseline

AMIDSHIPS_L = 0.01
"""The keel is taken at its lowest this close to amidships, so that a seam there does not matter."""
ON_KEEL_L = 5e-4
"""A faired keel follows its line to a few centimetres."""
KEEL_LINE_L = 0.2
"""The keel line holds for at least this length."""
BELOW_KEEL_L = 2e-3
"""A gondola, dome or skeg stands deeper below that line; a rocker or a keel plate does not."""

# Skin

CLEARANCE, COARSE_CLEARANCE = 3.0, 5.0
"""In deflections: how far off a face a point is clear of its own triangles. Facets need more."""
COPY_REACH, COPY_COSINE = 1.5, 0.95
"""A face within so many clearances and 18° of another lies on it: two meshes of one surface differ so."""
STRAY_SHARE = 0.03
"""A patch is trimmed only where more of it differs from the rest: a few rays always slip through seams."""
CROSSED_SHARE = 0.15
"""Of a patch. If so much of it has the sea on its other side, the patch passes through the shell."""
CROSSED_SHELL = 0.02
"""Of the shell. Less than this on the wrong side is a fold in a sliver, which changes no figure."""
OVERLAP_L = 0.01
"""A patch whose rim lies on another for longer overlaps it; at a corner it only touches."""
DECK_NORMAL, FLOOR_NORMAL = 0.9, 0.7
"""The least upward part of the normal of a deck (26°), and of what a house may stand on (45°)."""
DECK_QUANTILE = 0.2
"""Of the model's top along its length: the main deck, under whatever houses stand on it."""
DECK_D = 0.6
"""A lower face that looks up is a part of the shell, such as the top of a skeg."""
BULB_TOP_D, BULB_ZONE_L, BULB_ZONE_HALF_BREADTH_L = 0.95, 0.12, 0.025
"""A bulb's top looks up too, so near the ends and the centreline a deck is as high as it is elsewhere."""
LEDGE_L = 0.025
"""The top of a reamer or a fender is narrower, and lies below the main deck against the side."""
FENDER_L = 0.005
"""A side is looked down along from this far out, clear of any fender."""
ALOFT_D = 1.1
"""What hangs together only with parts this high is a crane, a mast or a funnel."""

# Openings

ACROSS_SEAM = 0.7
"""A neighbour that closes a seam lies within 45° of straight across it."""
TOUCHING = 3.0
"""In deflections: two meshes of one edge may be this far apart."""
SEAM_CORNER, SHORTEST_RIM = 10.0, 4.0
"""In gaps. Where seams meet, so much of their length is measured aslant, or finds no neighbour."""
