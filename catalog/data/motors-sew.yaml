format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages.
# SEW prints no rated torque; the rated speed is the speed class, and the top speed the mechanical limit. The brake is
# BK up to CMP63, and BP from CMP71.
# Currents (RMS), voltage constant (RMS, line to line) and resistance (line to line, at 20 °C) come from the same
# extraction. Inductance and pole pairs are omitted, because there is no rated point to check them against.
motor_series:
  - maker: SEW-EURODRIVE
    source: >-
      SEW-EURODRIVE, catalogue CMP40 to CMP112, 27799468/EN, 2023-11 (second hand, model-transcribed)
    families: ['CMP\d+[SML]']
    numbers:
      - {pattern: '(?P<motor>CMP\d+[SML]-?\d{4})(?P<unread>(-[A-Z]\w+)+)', motor: "{motor}"}
      - {pattern: '(?P<family>CMP\d+[SML])(?P<unread>(-[A-Z]\w+)+)', motor: "{family}"}
    details:
      - supply_v: 400
        rating_notes: ["The motor's ratings hold without a fan. SEW publishes the continuous torque at rest only, not at speed."]
      - {motors: [CMP40], max_speed_with_brake_rpm: 7200,
         shaft_diameter_mm: 9, shaft_length_mm: 20, pilot_diameter_mm: 40, bolt_circle_mm: 63}
      - {motors: [CMP50], max_speed_with_brake_rpm: 7200,
         shaft_diameter_mm: 11, shaft_length_mm: 23, pilot_diameter_mm: 60, bolt_circle_mm: 75}
      - {motors: [CMP63], max_speed_with_brake_rpm: 7200,
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 80, bolt_circle_mm: 100}
      - {motors: [CMP71], max_speed_with_brake_rpm: 6000,
         shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130}
      - {motors: [CMP80], max_speed_with_brake_rpm: 5500,
         shaft_diameter_mm: 28, shaft_length_mm: 60, pilot_diameter_mm: 130, bolt_circle_mm: 165}
      - {motors: [CMP100], max_speed_with_brake_rpm: 5000,
         shaft_diameter_mm: 32, shaft_length_mm: 60, pilot_diameter_mm: 155, bolt_circle_mm: 190}
      - when: {unread: ".+"}
        mounting_doubts: [{why: "The rest of the number is not read, and may mean another shaft or flange."}]
    columns: [designation, standstill_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm, inertia_kgcm2, mass_kg,
      brake_inertia_kgcm2, mass_with_brake_kg, standstill_current_a, peak_current_a, voltage_constant_v_per_krpm,
      resistance_ohm]
    rows:
      #                 M0  Mmax    nn  nmax     J    kg   Jbr  kg br    I0  Imax    Ke      R
      - CMP40S/3000    0.5   1.9  3000  9000   0.1   1.1  0.09    1.5   1.2   6.1  27.5   23.8
      - CMP40S/4500    0.5   1.9  4500  9000   0.1   1.1  0.09    1.5   1.2   6.1  27.5   23.8
      - CMP40S/6000    0.5   1.9  6000  9000   0.1   1.1  0.09    1.5   1.2   6.1  27.5   23.8
      - CMP40M/3000    0.8   3.8  3000  9000  0.15   1.7  0.09    2.1  0.95     6  56.3   42.4
      - CMP40M/4500    0.8   3.8  4500  9000  0.15   1.7  0.09    2.1  0.95     6  56.3   42.4
      - CMP40M/6000    0.8   3.8  6000  9000  0.15   1.7  0.09    2.1   1.1   6.9  48.5   31.8
      - CMP50S/3000    1.3   5.2  3000  9000  0.42   2.4  0.11    2.8  0.96   5.1  86.3   47.6
      - CMP50S/4500    1.3   5.2  4500  9000  0.42   2.4  0.11    2.8  1.32     7  62.4   24.6
      - CMP50S/6000    1.3   5.2  6000  9000  0.42   2.4  0.11    2.8   1.7     9  48.5  15.02
      - CMP50M/3000    2.4  10.3  3000  9000  0.67   3.2  0.11    3.6  1.68   9.6  90.3     21
      - CMP50M/4500    2.4  10.3  4500  9000  0.67   3.2  0.11    3.6   2.3  13.1  66.3  11.16
      - CMP50M/6000    2.4  10.3  6000  9000  0.67   3.2  0.11    3.6     3  17.1  50.5   6.78
      - CMP50L/3000    3.3  15.4  3000  9000  0.92   4.5  0.41      5   2.2  13.6  98.2  15.54
      - CMP50L/4500    3.3  15.4  4500  9000  0.92   4.5  0.41      5  3.15  19.5    68   7.46
      - CMP50L/6000    3.3  15.4  6000  9000  0.92   4.5  0.41      5   4.2    26    51      4
      - CMP63S/3000    2.9  11.1  3000  7500  1.15   3.7  0.39    4.3  2.15  12.9  90.1  14.12
      - CMP63S/4500    2.9  11.1  4500  7500  1.15   3.7  0.39    4.3  3.05  18.3  63.9   6.96
      - CMP63S/6000    2.9  11.1  6000  7500  1.15   3.7  0.39    4.3   3.9  23.4    50   4.36
      - CMP63M/3000    5.3  21.4  3000  7500  1.92   5.7  0.57    6.5   3.6  21.6   100   7.54
      - CMP63M/4500    5.3  21.4  4500  7500  1.92   5.7  0.57    6.5   5.4  32.4    67   3.14
      - CMP63M/6000    5.3  21.4  6000  7500  1.92   5.7  0.57    6.5   6.9  41.4    52   1.95
      - CMP63L/3000    7.1  30.4  3000  7500  2.69   7.4  0.57    8.2  4.95  29.7  99.9   4.36
      - CMP63L/4500    7.1  30.4  4500  7500  2.69   7.4  0.57    8.2   6.9  41.4  71.1   2.24
      - CMP63L/6000    7.1  30.4  6000  7500  2.69   7.4  0.57    8.2   9.3  55.8    53  1.308
      - CMP71S/2000    6.4  19.2  2000  7500  3.13     6   0.4    7.9   3.4    17   128   6.56
      - CMP71S/3000    6.4  19.2  3000  7500  3.13     6   0.4    7.9   4.9    25  87.5    2.8
      - CMP71S/4500    6.4  19.2  4500  7500  3.13     6   0.4    7.9   7.3    38  58.7  1.354
      - CMP71S/6000    6.4  19.2  6000  7500  3.13     6   0.4    7.9   9.6    50  44.9  0.744
      - CMP71M/2000    9.4  30.8  2000  7500  4.17   7.7   0.4    9.5     5    26   127   3.66
      - CMP71M/3000    9.4  30.8  3000  7500  4.17   7.7   0.4    9.5   7.5    39  85.3   1.58
      - CMP71M/4500    9.4  30.8  4500  7500  4.17   7.7   0.4    9.5  10.9    57  58.3   0.75
      - CMP71M/6000    9.4  30.8  6000  7500  4.17   7.7   0.4    9.5  14.7    76  43.5  0.404
      - CMP71L/2000   13.1  46.9  2000  7500  6.27  10.9   0.4   12.8   6.3    39   142    2.4
      - CMP71L/3000   13.1  46.9  3000  7500  6.27  10.9   0.4   12.8   9.4    58  95.7  1.118
      - CMP71L/4500   13.1  46.9  4500  7500  6.27  10.9   0.4   12.8  14.1    87  63.8  0.482
      - CMP71L/6000   13.1  46.9  6000  7500  6.27  10.9   0.4   12.8  18.8   115  47.9   0.29
      - CMP80S/2000   13.4  42.1  2000  7500     9  12.7   1.3   16.3   6.9    33   133   2.06
      - CMP80S/3000   13.4  42.1  3000  7500     9  12.7   1.3   16.3    10    47  91.1  1.014
      - CMP80S/4500   13.4  42.1  4500  7500     9  12.7   1.3   16.3  15.3    73  59.4  0.412
      - CMP80S/6000   13.4  42.1  6000  7500     9  12.7   1.3   16.3    20    95  45.6  0.254
      - CMP80M/2000   18.7  62.6  2000  7500  12.1  16.7   1.3   20.2   9.3    48   136  1.306
      - CMP80M/3000   18.7  62.6  3000  7500  12.1  16.7   1.3   20.2  13.4    69  94.3  0.652
      - CMP80M/4500   18.7  62.6  4500  7500  12.1  16.7   1.3   20.2  20.1   103  62.9   0.28
      - CMP80M/6000   18.7  62.6  6000  7500  12.1  16.7   1.3   20.2  26.4   135  47.9  0.164
      - CMP80L/2000   27.5   107  2000  7500  18.3  21.3   1.3   24.9  12.5    72   149  0.854
      - CMP80L/3000   27.5   107  3000  7500  18.3  21.3   1.3   24.9  18.7   107  99.2   0.41
      - CMP80L/4500   27.5   107  4500  7500  18.3  21.3   1.3   24.9  27.8   159    67  0.166
      - CMP80L/6000   27.5   107  6000  7500  18.3  21.3   1.3   24.9  37.6   215  49.6  0.098
      - CMP100S/2000  25.5  68.3  2000  5600  20.3  20.1   1.7   25.2  13.3    49   130  0.796
      - CMP100S/3000  25.5  68.3  3000  5600  20.3  20.1   1.7   25.2  19.6    73    88  0.388
      - CMP100S/4500  25.5  68.3  4500  5600  20.3  20.1   1.7   25.2    30   111  57.7  0.154
      - CMP100M/2000    31   108  2000  5600  27.2  25.7   1.8   30.7  14.7    69   141   0.57
      - CMP100M/3000    31   108  3000  5600  27.2  25.7   1.8   30.7  21.8   102  95.5  0.268
      - CMP100M/4500    31   108  4500  5600  27.2  25.7   1.8   30.7  33.1   154  62.9  0.122
      - CMP100L/2000    47   179  2000  5600  40.9  35.8   1.8   40.9  21.8   113   145   0.33
      - CMP100L/3000    47   179  3000  5600  40.9  35.8   1.8   40.9  32.3   167    98  0.158
      - CMP100L/4500    47   179  4500  5600  40.9  35.8   1.8   40.9  48.4   251  65.3  0.074
