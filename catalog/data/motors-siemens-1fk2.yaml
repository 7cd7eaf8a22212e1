format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages.
# The thermal time constant is the winding's, from the S210 operating instructions of 2022-09. The inertia is printed
# to two digits. The brakes are from those of 2023-03, by way of github.com/taeyoonkim0829/AxisPilot. The S1 curves
# were read off the graphs, and are cut off at the standstill torque where the reading lies above it.
# The currents (RMS) come from the first extraction, which has no winding data.
motor_series:
  - maker: Siemens
    source: >-
      Siemens, catalogue D 32 SINAMICS S210, 2024-01 (second hand, model-transcribed)
    families: ['1FK2\d{3}', '1FK2\d{3}-\d']
    numbers:
      - pattern: '(?P<motor>1FK2\d{3}-?\d[A-Z]{2})(?P<brake>\d)(?P<unread>\d)(-?(?P<shaft>\w)(?P<unread2>[A-Z]{2}\d))?(?P<unread_z>-?Z(-?\+?[A-Z]\d\d)*)?'
        motor: "{motor}"
    details:
      - {supply_v: 400, supply_range_v: [380, 480]}
      - motors: [1FK2102-0AG, 1FK2102-1AG, 1FK2103-2AG, 1FK2103-4AG, 1FK2203-2AG, 1FK2203-4AG]
        supply_v: 230
        supply_range_v: [200, 240]
      - {motors: [1FK2102],
         shaft_diameter_mm: 8, shaft_length_mm: 25, pilot_diameter_mm: 30, bolt_circle_mm: 46}
      - {motors: [1FK2103, 1FK2203],
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 50, bolt_circle_mm: 70}
      - {motors: [1FK2104, 1FK2204],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 70, bolt_circle_mm: 90}
      - {motors: [1FK2105],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 115}
      - {motors: [1FK2106, 1FK2206],
         shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130}
      - {motors: [1FK2205],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100}
      - {motors: [1FK2208],
         shaft_diameter_mm: 32, shaft_length_mm: 58, pilot_diameter_mm: 130, bolt_circle_mm: 165}
      - {motors: [1FK2210],
         shaft_diameter_mm: 38, shaft_length_mm: 80, pilot_diameter_mm: 180, bolt_circle_mm: 215}
      - motors: [1FK2102]
        mounting_doubts:
          - {why: "The number of holes in this 40 mm flange is not stated, and may not be four.", figures: [hole_count]}
      - {when: {brake: "0"}, has_brake: false}
      - {when: {brake: "1"}, has_brake: true}
      - {when: {shaft: "1"}, notes: [The motor's shaft is keyed.]}
      - when: {shaft: "[^01]"}
        unknown: [shaft_diameter_mm, shaft_length_mm]
        mounting_doubts:
          - {why: The number names a shaft that the library lacks., figures: [shaft_diameter_mm, shaft_length_mm]}
      - motors: [1FK2103, 1FK2203, 1FK2104, 1FK2204]
        when: {shaft: ""}
        notes: [The motor's shaft is the standard one; this size is also built with a thinner shaft.]
      - when: {unread_z: ".+"}
        rating_doubt: The special version (-Z) is not read, and may have other ratings.
        mounting_doubts: [{why: "The special version (-Z) is not read, and may have another shaft or flange."}]
      - motors: [1FK2102-0AG]
        continuous_curve: [{speed_rpm: 0, torque_nm: 0.16}, {speed_rpm: 3204, torque_nm: 0.16},
          {speed_rpm: 5599, torque_nm: 0.148}, {speed_rpm: 7994, torque_nm: 0.131}]
      - motors: [1FK2102-1AG]
        continuous_curve: [{speed_rpm: 0, torque_nm: 0.32}, {speed_rpm: 3199, torque_nm: 0.32},
          {speed_rpm: 5269, torque_nm: 0.293}, {speed_rpm: 6551, torque_nm: 0.221}, {speed_rpm: 7980, torque_nm: 0.111}]
      - motors: [1FK2103-2AG]
        continuous_curve: [{speed_rpm: 0, torque_nm: 0.639}, {speed_rpm: 3039, torque_nm: 0.639},
          {speed_rpm: 5109, torque_nm: 0.582}, {speed_rpm: 5910, torque_nm: 0.532}, {speed_rpm: 7980, torque_nm: 0.361}]
      - motors: [1FK2103-4AG]
        continuous_curve: [{speed_rpm: 0, torque_nm: 1.27}, {speed_rpm: 2883, torque_nm: 1.27},
          {speed_rpm: 4796, torque_nm: 1.14}, {speed_rpm: 6723, torque_nm: 0.807}, {speed_rpm: 7299, torque_nm: 0.701}]
      - motors: [1FK2103-4AH]
        continuous_curve: [{speed_rpm: 0, torque_nm: 1.27}, {speed_rpm: 3104, torque_nm: 1.11},
          {speed_rpm: 4505, torque_nm: 1.02}, {speed_rpm: 6106, torque_nm: 0.859}, {speed_rpm: 8008, torque_nm: 0.594}]
      - motors: [1FK2104-4AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 1.27}, {speed_rpm: 3083, torque_nm: 1.27},
          {speed_rpm: 4796, torque_nm: 1.11}, {speed_rpm: 5826, torque_nm: 0.88}, {speed_rpm: 7191, torque_nm: 0.415}]
      - motors: [1FK2104-4AK]
        continuous_curve: [{speed_rpm: 0, torque_nm: 1.27}, {speed_rpm: 2516, torque_nm: 1.27},
          {speed_rpm: 4775, torque_nm: 1.1}, {speed_rpm: 6799, torque_nm: 0.839}, {speed_rpm: 7993, torque_nm: 0.644}]
      - motors: [1FK2104-5AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 2.4}, {speed_rpm: 2990, torque_nm: 2.4},
          {speed_rpm: 4729, torque_nm: 1.99}, {speed_rpm: 5639, torque_nm: 1.5}, {speed_rpm: 6696, torque_nm: 0.62}]
      - motors: [1FK2104-6AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 3.19}, {speed_rpm: 3079, torque_nm: 3.19},
          {speed_rpm: 5308, torque_nm: 2.52}, {speed_rpm: 6497, torque_nm: 1.64}, {speed_rpm: 7192, torque_nm: 0.896}]
      - motors: [1FK2105-4AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 5}, {speed_rpm: 2098, torque_nm: 5},
          {speed_rpm: 3308, torque_nm: 4.42}, {speed_rpm: 5013, torque_nm: 3.07}, {speed_rpm: 5995, torque_nm: 1.76}]
      - motors: [1FK2105-6AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 8}, {speed_rpm: 1384, torque_nm: 8},
          {speed_rpm: 2822, torque_nm: 6.85}, {speed_rpm: 4041, torque_nm: 5.3}, {speed_rpm: 4776, torque_nm: 3.21},
          {speed_rpm: 5291, torque_nm: 0.0386}]
      - motors: [1FK2203-2AG]
        continuous_curve: [{speed_rpm: 0, torque_nm: 0.639}, {speed_rpm: 3039, torque_nm: 0.639},
          {speed_rpm: 5750, torque_nm: 0.496}, {speed_rpm: 6711, torque_nm: 0.318},
          {speed_rpm: 7566, torque_nm: 0.0036}]
      - motors: [1FK2203-4AG]
        continuous_curve: [{speed_rpm: 0, torque_nm: 1.27}, {speed_rpm: 3124, torque_nm: 1.27},
          {speed_rpm: 5465, torque_nm: 1}, {speed_rpm: 6547, torque_nm: 0.621}, {speed_rpm: 7441, torque_nm: 0.0058}]
      - motors: [1FK2204-5AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 2.37}, {speed_rpm: 2993, torque_nm: 2.37},
          {speed_rpm: 5292, torque_nm: 1.74}, {speed_rpm: 6027, torque_nm: 1.2}, {speed_rpm: 6762, torque_nm: 0.0279}]
      - motors: [1FK2204-5AK]
        continuous_curve: [{speed_rpm: 0, torque_nm: 2.37}, {speed_rpm: 2993, torque_nm: 2.37},
          {speed_rpm: 4925, torque_nm: 1.87}, {speed_rpm: 5659, torque_nm: 1.31}, {speed_rpm: 5991, torque_nm: 0.94},
          {speed_rpm: 6477, torque_nm: 0}]
      - motors: [1FK2204-6AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 3.2}, {speed_rpm: 2995, torque_nm: 3.2},
          {speed_rpm: 5349, torque_nm: 2.27}, {speed_rpm: 6287, torque_nm: 1.31}, {speed_rpm: 6816, torque_nm: 0.0166}]
      - motors: [1FK2205-2AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 3.6}, {speed_rpm: 898, torque_nm: 3.56},
          {speed_rpm: 3308, torque_nm: 2.93}, {speed_rpm: 4527, torque_nm: 2.44}, {speed_rpm: 5142, torque_nm: 1.67},
          {speed_rpm: 5647, torque_nm: 0.0165}]
      - motors: [1FK2205-4AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 6}, {speed_rpm: 2098, torque_nm: 5.19},
          {speed_rpm: 3308, torque_nm: 4.44}, {speed_rpm: 4527, torque_nm: 3.34}, {speed_rpm: 5142, torque_nm: 1.54},
          {speed_rpm: 5321, torque_nm: 0.145}]
      - motors: [1FK2206-2AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 6.5}, {speed_rpm: 1135, torque_nm: 6.35},
          {speed_rpm: 3000, torque_nm: 5.42}, {speed_rpm: 4279, torque_nm: 4.38}, {speed_rpm: 5261, torque_nm: 2.47},
          {speed_rpm: 5876, torque_nm: 0.0289}]
      - motors: [1FK2206-4AF]
        continuous_curve: [{speed_rpm: 0, torque_nm: 12}, {speed_rpm: 1859, torque_nm: 10.6},
          {speed_rpm: 3308, torque_nm: 8.64}, {speed_rpm: 4041, torque_nm: 6.79}, {speed_rpm: 4527, torque_nm: 4.23},
          {speed_rpm: 4953, torque_nm: 0.0579}]
      - motors: [1FK2208-3AC]
        continuous_curve: [{speed_rpm: 0, torque_nm: 18}, {speed_rpm: 1558, torque_nm: 15.6},
          {speed_rpm: 2733, torque_nm: 12.3}, {speed_rpm: 3388, torque_nm: 6.34}, {speed_rpm: 3716, torque_nm: 0.0744}]
      - motors: [1FK2208-4AC]
        continuous_curve: [{speed_rpm: 0, torque_nm: 22}, {speed_rpm: 2004, torque_nm: 17.1},
          {speed_rpm: 3062, torque_nm: 11.8}, {speed_rpm: 3558, torque_nm: 5.41}, {speed_rpm: 3715, torque_nm: 0.11}]
      - motors: [1FK2208-5AC]
        continuous_curve: [{speed_rpm: 0, torque_nm: 26.8}, {speed_rpm: 1564, torque_nm: 21.5},
          {speed_rpm: 2411, torque_nm: 16.7}, {speed_rpm: 3228, torque_nm: 9.56}, {speed_rpm: 3563, torque_nm: 0}]
      - motors: [1FK2210-3AB]
        continuous_curve: [{speed_rpm: 0, torque_nm: 30}, {speed_rpm: 1165, torque_nm: 30},
          {speed_rpm: 1566, torque_nm: 28.2}, {speed_rpm: 2134, torque_nm: 17.6}, {speed_rpm: 2490, torque_nm: 5.88}]
      - motors: [1FK2210-3AC]
        continuous_curve: [{speed_rpm: 0, torque_nm: 29.9}, {speed_rpm: 1076, torque_nm: 29.9},
          {speed_rpm: 1997, torque_nm: 26.2}, {speed_rpm: 2916, torque_nm: 20.1}, {speed_rpm: 3530, torque_nm: 9.65},
          {speed_rpm: 3770, torque_nm: 0}]
      - motors: [1FK2210-4AB]
        continuous_curve: [{speed_rpm: 0, torque_nm: 39.9}, {speed_rpm: 564, torque_nm: 39.9},
          {speed_rpm: 1491, torque_nm: 34.3}, {speed_rpm: 1991, torque_nm: 25.6}, {speed_rpm: 2276, torque_nm: 15.1},
          {speed_rpm: 2487, torque_nm: 0}]
      - motors: [1FK2210-4AC]
        continuous_curve: [{speed_rpm: 0, torque_nm: 39.9}, {speed_rpm: 599, torque_nm: 39.6},
          {speed_rpm: 1999, torque_nm: 30.4}, {speed_rpm: 2424, torque_nm: 23.6}, {speed_rpm: 2792, torque_nm: 11.6},
          {speed_rpm: 2978, torque_nm: 0}]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, thermal_time_constant_s, brake_torque_nm, brake_inertia_kgcm2,
      mass_with_brake_kg, standstill_current_a, rated_current_a, peak_current_a]
    rows:
      #                M0     Mn  Mmax    nn  nmax     kW      J    kg   tau   Mbr    Jbr  kg br    I0    In  Imax
      - 1FK2102-0AG  0.16   0.16  0.56  3000  8000   0.05  0.025  0.47   840  0.32  0.004   0.73  0.75  0.75   3.1
      - 1FK2102-1AG  0.32   0.32  1.11  3000  8000    0.1  0.036   0.6   960  0.32  0.004   0.86  0.76  0.76  2.95
      - 1FK2103-2AG  0.64   0.64  1.95  3000  8000    0.2  0.093  1.17  1020   1.3  0.019   1.54  1.36  1.36   4.8
      - 1FK2103-2AH  0.64   0.59  1.95  4500  8000   0.28  0.093  1.18  1020   1.3  0.019   1.55  1.06  1.05  3.95
      - 1FK2103-4AG  1.27   1.27  4.05  3000  7300    0.4   0.14  1.64  1260   1.3  0.019   1.98   2.4   2.4   8.7
      - 1FK2103-4AH  1.27   1.01  4.05  4500  8000   0.48   0.14  1.65  1260   1.3  0.019   1.99  1.87  1.56   7.1
      - 1FK2104-4AF  1.27   1.27  3.75  3000  7200    0.4   0.35  2.05  1980   3.3   0.08    2.9  1.19  1.19   4.2
      - 1FK2104-4AK  1.27   0.95  3.85  6000  8000    0.6   0.35  2.05  1980   3.3   0.08    2.9   2.4  1.88   8.7
      - 1FK2104-5AF   2.4    2.4   7.5  3000  6700   0.75   0.56  2.85  2100   3.3   0.09    3.7   2.1   2.1   7.6
      - 1FK2104-5AK   2.4    1.7   7.6  6000  8000   1.07   0.56  2.85  2100   3.3   0.09    3.7   4.4   3.2    16
      - 1FK2104-6AF   3.2    3.2    10  3000  7200      1   0.76   3.4  2280   3.3   0.08   4.25     3     3  10.9
      - 1FK2105-4AF     5    4.6    15  3000  6000   1.45    1.7   5.6  2220     8   0.84    6.6  4.65  4.35    18
      - 1FK2105-6AF     8    6.6    24  3000  6000    2.1    2.7   7.7  2400     8   0.85    8.7   6.7   5.6    24
      - 1FK2106-3AF     9    7.3    26  3000  6000    2.3    4.6   7.4  1800    16    1.7      9   9.2   7.9    43
      - 1FK2106-4AF    12    8.6    33  3000  6000    2.7      6     9  2040    16    1.6   10.6  10.7   8.1    42
      - 1FK2106-6AF    16   10.6  45.5  3000  6000    3.3    8.7  11.8  3000    16    1.7   13.4  14.3   9.7    49
      - 1FK2203-2AG  0.64   0.64  1.85  3000  8000    0.2    0.2  1.15  1260   1.3   0.02   1.52  1.38  1.38   4.2
      - 1FK2203-2AK  0.64  0.405  1.85  6000  8000  0.255    0.2  1.16  1260   1.3   0.02   1.53  1.05  0.75   3.4
      - 1FK2203-4AG  1.27   1.27  3.75  3000  7800    0.4   0.35  1.48  1680   1.3   0.02   1.96  2.52  2.52   7.8
      - 1FK2203-4AK  1.27   0.68  3.75  6000  8000   0.43   0.35  1.49  1680   1.3   0.02   1.97  2.05  1.24   6.7
      - 1FK2204-5AF   2.4    2.4   7.1  3000  7500   0.75    1.2   2.9  1740   3.3   0.08   3.75  2.25  2.25   7.1
      - 1FK2204-5AK   2.4    0.9   7.1  6000  8000   0.57    1.2   2.9  1740   3.3   0.08   3.75   4.4  1.95  14.2
      - 1FK2204-6AF   3.2    3.2   9.5  3000  7600      1    1.6   3.5  2100   3.3   0.08    4.4     3     3   9.9
      - 1FK2205-2AF   3.6      3  10.8  3000  6000   0.94    3.2  3.75  1740     8    0.9   4.75   2.9   2.5   9.5
      - 1FK2205-4AF     6    4.6    18  3000  6000   1.45    5.1   5.2  1860     8    0.9    6.2   4.7  3.75  15.1
      - 1FK2206-2AF   6.5    5.4    18  3000  6000   1.71    7.8   6.3  1260    13    1.6    7.9     5  4.35  17.8
      - 1FK2206-4AF    12    9.1    36  3000  5800   2.85     15   8.9  1440    13    1.7   10.6   7.9   6.2  29.5
      - 1FK2208-3AC    18   14.5    51  2000  4100   3.05     30  12.6  1560    19      3   14.6   8.4     7  29.5
      - 1FK2208-4AC    22     17    66  2000  4600   3.55     39  14.6  1680    32    5.6   17.3  11.7   9.3  43.5
      - 1FK2208-5AC    27   19.1    80  2000  4700      4     48  16.6  1800    32    5.5   19.3  14.6  10.8  51.5
      - 1FK2210-3AB    30   28.5    90  1500  2500    4.5     89    22  1980    32      6     25   8.5   8.3  31.5
      - 1FK2210-3AC    30     26    90  2000  4400    5.5     89    22  1980    32      6     25    15  13.5    55
      - 1FK2210-4AB    40   34.5   120  1500  2500    5.4    120    27  2100    55     16     31  11.8  10.4  43.5
      - 1FK2210-4AC    40   30.5   120  2000  3300    6.4    120    27  2100    55     16     31    15  11.8    55
