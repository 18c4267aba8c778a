"""The `[rs]` part of a new ship file."""

TEMPLATE = """\
[rs]                            # icebelt lacks the tables named here; the numbers only show the form
# wear_mm_per_year = 0.3        # u, Part II Table 3.10.4.1; without it only net thickness is given
# service_life_years = 24
# coating_class = "II"          # "I" saves 50 % of the wear, "II" 25 % (3.10.4.1)
# least_addition_mm = 2.0       # Part II 1.1.5.2; without it a coating saves nothing
# compliant_form = true         # within Table 3.10.1.2.2? If not told, the greater load is taken
# entrance_angle_deg = 28       # α₀ (Fig. 3.10.1.2.1-3), in place of the measured one
# stringer_spacing_m = 2.0      # limits the load's height on a vertical side (3.10.3.8.2)
# intermediate_aft_of_fp_m = [10.0]  # where to part region AI (3.10.3.8.4 and 3.10.3.8.5)

# [rs.extents]                  # 3.10.1.3 and Fig. 3.10.1.3.2; without them the belt is provisional
# a_aft_of_fp_m = 30.0          # the aft end of the forward region A
# a1_aft_of_fp_m = 40.0         # that of the intermediate region A1, if the class has one
# b_aft_of_fp_m = 75.0          # that of the midship region B; region C is the rest
# above_uiwl_m = 0.75           # the top of the belt, region I
# bow_above_uiwl_m = 1.5        # its top in region A, if that differs
# below_liwl_m = 1.2            # the foot of the belt
# forefoot_aft_of_fp_m = 12.0   # if region AI reaches down to the keel forward of this
# bilge_top_m = 1.5             # the bilge strake, region III, above the baseline
# bilge_bottom_m = 0.1

# [rs.regions.BI]               # a region's load: needed below the belt; in it, in place of the one found
# pressure_kpa = 2000           # 3.10.3.2
# height_m = 1.0                # 3.10.3.3
# wear_mm_per_year = 0.25       # also coating_class and least_addition_mm, where they differ

# [rs.regions.BIV]
# strengthened = false          # 3.10.1.3: the class asks for nothing here

# [rs.bulb]
# ballast_draught_m = 4.0       # at FP, if it is not the LIWL
# aft_of_fp_m = 4.0             # the bulb's aft end, in place of the one found
# platform_spacing_m = 1.5      # limits the load's height in the bulb (3.10.3.8.2)

# [rs.stem]
# k_k = 0.6                     # 3.10.4.10.1; without it the stem's area is not given
# area_cm2 = 300                # as built, to be checked
# modulus_cm3 = 9000

# [rs.tables.sloping_bow]       # a₁ (3.10.3.2.1) and C₁ (3.10.3.3.1) are transcribed: check them
# a_1 = { Arc5 = 1.15 }
"""
