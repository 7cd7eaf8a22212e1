format_version: 1
# Flanges only, converted from inches. Where the two tables differ, these are the longer shaft and the narrower hole.
# NEMA 17's holes are threaded (4-40 UNC) in one table and 3 mm wide in the other.
motor_series:
  - source: >-
      NEMA frame sizes as tabulated by Kollmorgen, 2013-11-07, and by pic.hallikainen.org (second hand,
      model-transcribed)
    details:
      - mounting_doubts:
          - why: A NEMA size fixes the flange, but shafts differ from motor to motor; give this one's diameter and length.
            figures: [shaft_diameter_mm, shaft_length_mm]
      - motors: [NEMA 17]
        mounting_doubts:
          - why: A NEMA 17 motor's holes may be threaded, so that the screws must come from the gearbox's side.
            figures: [hole_diameter_mm]
    columns: [designation, shaft_diameter_mm, shaft_length_mm, pilot_diameter_mm, bolt_circle_mm, hole_diameter_mm]
    rows:
      - NEMA 17      5     24      22   43.82     -
      - NEMA 23   6.35  20.57    38.1  66.675  4.95
      - NEMA 34  9.525  31.75  73.025  98.425  5.54
