format_version: 1
# The figures are from the extraction in github.com/taeyoonkim0829/AxisPilot, not from the maker's own pages. Shafts and
# flanges were measured on Festo's STEP models there. The top speed of a 400 V winding is printed for a DC link of 680 V;
# on 400 V mains the curves end at about 0.84 of it, which is the value here.
motor_series:
  - maker: Festo
    source: Festo, EMMT-AS data sheet, 2026/09 (second hand, model-transcribed)
    families: ['EMMT-AS-\d+', 'EMMT-AS-\d+-[A-Z]']
    numbers:
      - pattern: '(?P<motor>EMMT-?AS-?\d+-?[A-Z]-?[A-Z]{2})-?((?P<base>R[23]?S)|(?P<unread>\w{2,8}))'
        motor: "{motor}"
    details:
      - {motors: [EMMT-AS-40-], hole_diameter_mm: 3.4, hole_count: 4,
         shaft_diameter_mm: 8, shaft_length_mm: 20, pilot_diameter_mm: 30, bolt_circle_mm: 45}
      - {motors: [EMMT-AS-60-], hole_diameter_mm: 4.3, hole_count: 4,
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 50, bolt_circle_mm: 70}
      - {motors: [EMMT-AS-80-], hole_diameter_mm: 5.3, hole_count: 4,
         shaft_diameter_mm: 19, shaft_length_mm: 35, pilot_diameter_mm: 70, bolt_circle_mm: 90}
      - {motors: [EMMT-AS-100-], hole_diameter_mm: 9, hole_count: 4,
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 115}
      - {motors: [EMMT-AS-150-], hole_diameter_mm: 11, hole_count: 4,
         shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 130, bolt_circle_mm: 165}
      - {motors: [EMMT-AS-190-], hole_diameter_mm: 13.5, hole_count: 4,
         shaft_diameter_mm: 32, shaft_length_mm: 58, pilot_diameter_mm: 180, bolt_circle_mm: 215}
      # The lower ratings with a brake hold unless the number is that of the base version.
      - {motors: [EMMT-AS-60-L-HS], when: {base: ""}, standstill_torque_nm: 1.56, rated_torque_nm: 1.3}
      - {motors: [EMMT-AS-60-L-LS], when: {base: ""}, standstill_torque_nm: 1.56, rated_torque_nm: 1.3}
      - {motors: [EMMT-AS-60-M-HS], when: {base: ""}, standstill_torque_nm: 1.15, rated_torque_nm: 1}
      - {motors: [EMMT-AS-60-M-LS], when: {base: ""}, standstill_torque_nm: 1.15, rated_torque_nm: 1}
      - {motors: [EMMT-AS-60-S-HS], when: {base: ""}, standstill_torque_nm: 0.66, rated_torque_nm: 0.6}
      - {motors: [EMMT-AS-60-S-LS], when: {base: ""}, standstill_torque_nm: 0.66, rated_torque_nm: 0.6}
      - {motors: [EMMT-AS-100-H-HS], when: {base: ""}, standstill_torque_nm: 12.4, rated_torque_nm: 7.3}
      - {motors: [EMMT-AS-100-L-HS], when: {base: ""}, standstill_torque_nm: 10.4, rated_torque_nm: 6.6}
      - {when: {base: ".+"}, has_brake: false}
      - when: {unread: ".+"}
        mounting_doubts:
          - {why: "The number's options are not read, and may mean another shaft.", figures: [shaft_diameter_mm, shaft_length_mm]}
    columns: [designation, supply_v, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm,
      max_speed_rpm, rated_power_kw, inertia_kgcm2, mass_kg, brake_torque_nm, brake_inertia_kgcm2, mass_with_brake_kg,
      rated_current_a, peak_current_a]
    rows:
      #                     V    M0    Mn   Mmax    nn   nmax     kW      J    kg   Mbr     Jbr  kg br    In  Imax
      - EMMT-AS-40-M-LS   230  0.45  0.32   1.41  7000  11800  0.234   0.07   0.7  0.45  0.0058    0.8   1.2     6
      - EMMT-AS-40-S-LS   230  0.24  0.21   0.83  7000  15600  0.154  0.039   0.5  0.45  0.0058    0.6   1.2   5.4
      - EMMT-AS-60-L-HS   400  1.66   1.4    5.6  3000  12010   0.44  0.403  1.91   2.5   0.074   2.23   3.2  18.3
      - EMMT-AS-60-L-LS   230  1.66   1.4    5.6  3000   6800   0.44  0.403  1.91   2.5   0.074   2.23   3.2  18.3
      - EMMT-AS-60-M-HS   400  1.24   1.1    3.4  3000  11920   0.35  0.286  1.53   2.5   0.074   1.85   2.4    11
      - EMMT-AS-60-M-LS   230  1.24   1.1    3.4  3000   6800   0.35  0.286  1.53   2.5   0.074   1.85   2.4    11
      - EMMT-AS-60-S-HS   400   0.7  0.64    1.6  3000  12600    0.2  0.169  1.18   2.5   0.074    1.5   1.6   5.4
      - EMMT-AS-60-S-LS   230   0.7  0.64    1.6  3000   7100    0.2  0.169  1.18   2.5   0.074    1.5   1.6   5.4
      - EMMT-AS-80-H-HS   400   4.3   3.4   13.5  3000   5460   1.07   1.91  3.91     7   0.459   4.75   3.8  21.7
      - EMMT-AS-80-L-HS   400   3.5   2.9    9.9  3000   7170   0.91  1.473  3.29     7   0.459   4.12   3.5  17.5
      - EMMT-AS-80-L-LS   230   3.5   2.9    9.9  3000   6400   0.91  1.473  3.29     7   0.459   4.12   5.5  27.3
      - EMMT-AS-80-M-HS   400   2.6   2.2    6.4  3000   5710   0.69  1.035  2.64   4.5   0.249   3.36   2.2     9
      - EMMT-AS-80-M-LS   230   2.6   2.2    6.4  3000   6150   0.69  1.035  2.64   4.5   0.249   3.36   4.1  17.1
      - EMMT-AS-80-S-HS   400  1.46   1.3    2.8  3000   7510  0.408  0.597  2.02   4.5   0.249   2.72  1.76   5.4
      - EMMT-AS-80-S-LS   230  1.46   1.3    2.8  3000   6700  0.408  0.597  2.02   4.5   0.249   2.72   2.7   8.4
      - EMMT-AS-100-H-HS  400    13   7.8   38.7  2700   4320    2.2    8.8  11.9    18    2.15   13.3   5.9    36
      - EMMT-AS-100-L-HS  400  10.8   7.2   30.5  2700   3800   2.03   5.77   8.7    18    2.15   10.1   4.7  28.6
      - EMMT-AS-100-M-HS  400   8.6   6.3   22.4  2700   4020   1.77   4.46   7.1    11    0.74    8.2   4.3  22.1
      - EMMT-AS-100-S-HS  400   6.3   5.1   13.7  2700   4000   1.45   3.15   5.5    11    0.74    6.7   3.5  13.7
      - EMMT-AS-150-L-HS  400  45.5    29     87  2100   2930  6.377   57.6  25.4    65    12.5   29.7  15.4  49.5
      - EMMT-AS-150-L-HT  400    44  39.7     86  1000   1520  4.157   57.6  25.4    65    12.5   29.7  10.3    24
      - EMMT-AS-150-M-HS  400    33  27.1     64  1500   1980  4.257   38.7  18.7    45     8.2   22.2   9.5    24
      - EMMT-AS-150-M-HV  400    33  13.5     60  3500   4240  4.948   38.7  18.7    45     8.2   22.2  10.2    50
      - EMMT-AS-190-L-HT  400  93.7  82.4  183.3  1000   1380  8.629    145    53   115      50   61.5    20  49.7
      - EMMT-AS-190-M-HS  400  76.7  59.1  118.3  1200   1810  7.427    110  42.2   115      50   50.6  19.2  41.5
