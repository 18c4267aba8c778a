"""The `[fsicr]` part of a new ship file."""

TEMPLATE = """\
[fsicr]
# power_kw = 7000               # required, unless the propeller is given; the scantlings rise with it
# propeller_diameter_m = 5.0    # for the engine output that the class requires
# propellers = 1
# pitch = "controllable"        # or "fixed"
# drive = "mechanical"          # or electric, hydraulic
# service_speed_kn = 15         # from 18 kn, IA Super and IA need an upper bow ice belt
# existing = false              # the keel was laid before 1 September 2003
# rudder_stock_x_m = 3.5        # forward of the hull's aft end; without it L is 97 % of the UIWL
# lpp_m = 98.0                  # between perpendiculars, for the engine output
# main_frame_spacing_m = 0.8    # for the fore foot of IA Super
# shaft_height_m = 2.8          # above the baseline, to check the propeller's immersion
# m0 = 5                        # of transverse frames: 5, 5.7, 6 or 7

# [fsicr.bow]                   # as built, to be checked; likewise mid and stern
# tripping_spacing_m = 1.2
# stringers = [{ profile = "T 600x12 + 150x15", span_m = 3.2 }]
# web_frame = { profile = "T 1000x18 + 250x20", span_m = 6.0 }

# [fsicr.stem]                  # as built, to be checked
# thickness_mm = 26
# bracket_spacing_m = 0.4
# bracket_thickness_mm = 14

# [fsicr.uiwl]                  # any figure of the engine output, in place of the measured one; also liwl
# alpha_deg = 24

# [fsicr.boundaries]            # any boundary, in place of the one found
# bow_aft_of_fp_m = [[4.0, 42.0], [9.0, 36.0]]  # by height; or one figure for all
"""
