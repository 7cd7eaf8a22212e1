# Read from the extraction in github.com/taeyoonkim0829/AxisPilot, not from the document itself. Dimensions were measured
# on Festo's STEP models there. Each code is a complete product for one motor interface, so a size is named for its
# frame, P (inline) or A (right-angle), and that interface. max_motor_shaft_length_mm is the depth of the bore.
# Where the source has two peak torques for the same gearbox, this is the lower. It has no emergency torque, continuous
# input speed or life, and does not say for which life or speed the forces hold, so they count as maxima.
format_version: 1
series:
  - id: festo-emga
    maker: Festo
    name: EMGA
    source:
      title: Documentation 203012, gear units EMGA
      edition: 2026/07
      reading: second hand, model-transcribed
      sections:
        shaft_diameter: &models measured on the maker's CAD models
        shaft_length: *models
        adapter: *models
        output_fit: *models
        length: *models
    mounting: fixed_flange
    tables:
      - rows: {output_style: shaft, forces_are_maxima: true, min_temperature_c: -25, max_temperature_c: 90}
      - where: {size: [40P-40P, 60P-60P, 80P-80P, 80P-100A, 120P-100A, 120P-140A, 160P-140A, 40P-42A, 60P-57A, 80P-87A]}
        rows: {layout: inline}
      - where: {size: [40A-40P, 60A-60P, 80A-80P, 80A-100A]}
        rows: {layout: right_angle}
      - where: {size: [40P-40P, 40P-42A, 40A-40P]}
        rows: {size_name: EMGA-40, max_input_speed_rpm: 18000, output_shaft_length_mm: 26, output_pilot_diameter_mm: 26,
          output_bolt_circle_mm: 34}
      - where: {size: [60P-60P, 60P-57A, 60A-60P]}
        rows: {size_name: EMGA-60, max_input_speed_rpm: 13000, output_shaft_length_mm: 35, output_pilot_diameter_mm: 40,
          output_bolt_circle_mm: 52}
      - where: {size: [80P-80P, 80P-100A, 80P-87A, 80A-80P, 80A-100A]}
        rows: {size_name: EMGA-80, max_input_speed_rpm: 7000, output_shaft_length_mm: 40, output_pilot_diameter_mm: 60,
          output_bolt_circle_mm: 70}
      - where: {size: [120P-100A, 120P-140A]}
        rows: {size_name: EMGA-120, max_input_speed_rpm: 6500, output_shaft_length_mm: 55, output_pilot_diameter_mm: 80,
          output_bolt_circle_mm: 100}
      - where: {size: [160P-140A]}
        rows: {size_name: EMGA-160, max_input_speed_rpm: 6500, output_shaft_length_mm: 87,
          output_pilot_diameter_mm: 130, output_bolt_circle_mm: 145}
      - where: {size: [40P-40P, 40A-40P]}
        rows: {standard_bore_mm: 8, largest_bore_mm: 8, max_motor_shaft_length_mm: 25, motor_pilot_mm: 30,
          motor_bolt_circle_mm: 45}
      - where: {size: [60P-60P, 60A-60P]}
        rows: {standard_bore_mm: 14, largest_bore_mm: 14, max_motor_shaft_length_mm: 30, motor_pilot_mm: 50,
          motor_bolt_circle_mm: 70}
      - where: {size: [80P-80P, 80A-80P]}
        rows: {standard_bore_mm: 19, largest_bore_mm: 19, max_motor_shaft_length_mm: 35, motor_pilot_mm: 70,
          motor_bolt_circle_mm: 90}
      - where: {size: [80P-100A, 120P-100A, 80A-100A]}
        rows: {standard_bore_mm: 19, largest_bore_mm: 19, max_motor_shaft_length_mm: 40, motor_pilot_mm: 95,
          motor_bolt_circle_mm: 115}
      - where: {size: [120P-140A, 160P-140A]}
        rows: {standard_bore_mm: 24, largest_bore_mm: 24, max_motor_shaft_length_mm: 50, motor_pilot_mm: 130,
          motor_bolt_circle_mm: 165}
      - where: {size: [40P-42A]}
        rows: {standard_bore_mm: 5, largest_bore_mm: 5, max_motor_shaft_length_mm: 24, motor_pilot_mm: 22,
          motor_bolt_circle_mm: 43.8}
      - where: {size: [60P-57A]}
        rows: {standard_bore_mm: 6.35, largest_bore_mm: 6.35, max_motor_shaft_length_mm: 23, motor_pilot_mm: 38.1,
          motor_bolt_circle_mm: 66.7}
      - where: {size: [80P-87A]}
        rows: {standard_bore_mm: 11, largest_bore_mm: 11, max_motor_shaft_length_mm: 32, motor_pilot_mm: 73,
          motor_bolt_circle_mm: 98.4}
    listing:
      columns: [size, ratio, nominal_torque_nm, peak_torque_nm, backlash_arcmin, stiffness_nm_per_arcmin, inertia_kgcm2,
                efficiency_percent, radial_force_n, axial_force_n, mass_kg, output_shaft_diameter_mm, length_mm, code]
      lines: |
        40P-40P     3   11  17.6    15     1  0.031  98   200   200  0.35  10   67.5  EMGA-40-P-G3-EAS-40
        40P-40P     5   14    22    15     1  0.019  98   200   200  0.35  10   67.5  EMGA-40-P-G5-EAS-40
        40P-40P     8    6    10    15   0.8  0.015  96     -     -   0.4  10   67.5  EMGA-40-P-G8-EAS-40
        40P-40P    12   20    32  18.6     1  0.026  96   200   200  0.45  10   80.5  EMGA-40-P-G12-EAS-40
        40P-40P    20   20    32  18.6     1  0.018  96   200   200  0.45  10   80.5  EMGA-40-P-G20-EAS-40
        60P-60P     3   28    45  10.2   2.3  0.135  98   400   500   0.9  14     78  EMGA-60-P-G3-EAS-60
        60P-60P     5   40    64  10.2   2.3  0.078  98   400   500   0.9  14     78  EMGA-60-P-G5-EAS-60
        60P-60P     8   18    29  10.2   2.4  0.088  97   400   500   0.9  14     78  EMGA-60-P-G8-EAS-60
        60P-60P    12   44    70    12   2.8  0.138  96   400   500   1.1  14   90.5  EMGA-60-P-G12-EAS-60
        60P-60P    20   44    70    12   2.8  0.096  96   400   500   1.1  14   90.5  EMGA-60-P-G20-EAS-60
        80P-80P     3   85   136   7.2     6   0.77  98   750  1000   2.1  20   98.5  EMGA-80-P-G3-EAS-80
        80P-80P     5  110   176   7.2     6   0.45  98   750  1000   2.1  20   98.5  EMGA-80-P-G5-EAS-80
        80P-80P     8   50    80   7.2   8.4   0.37  97   750  1000   2.3  20   98.5  EMGA-80-P-G8-EAS-80
        80P-80P    12  120   192     9  10.2  0.589  96   750  1000   2.8  20    116  EMGA-80-P-G12-EAS-80
        80P-80P    20  120   192     9  10.4  0.406  96   750  1000   2.8  20    116  EMGA-80-P-G20-EAS-80
        80P-100A    3   85   136   7.2     6   0.77  98   750  1000   2.1  20  103.5  EMGA-80-P-G3-SAS-100
        80P-100A    5  110   176   7.2     6   0.45  98   750  1000   2.1  20  103.5  EMGA-80-P-G5-SAS-100
        80P-100A    8   50    80   7.2   8.4   0.37  97   750  1000   2.3  20  103.5  EMGA-80-P-G8-SAS-100
        80P-100A   12  120   192     9  10.2  0.589  96   750  1000   2.8  20    121  EMGA-80-P-G12-SAS-100
        80P-100A   20  120   192     9  10.4  0.406  96   750  1000   2.8  20    121  EMGA-80-P-G20-SAS-100
        120P-100A   3  115   184   7.2    12   2.63  98  1750  2500     6  25  121.5  EMGA-120-P-G3-SAS-100
        120P-100A   5  195   312   7.2    12   1.53  98  1750  2500     6  25  121.5  EMGA-120-P-G5-SAS-100
        120P-100A   8  120   192   7.2    18  1.431  97  1750  2500     7  25  121.5  EMGA-120-P-G8-SAS-100
        120P-100A  12  260   416     9    22  2.224  96  1750  2500     9  25    149  EMGA-120-P-G12-SAS-100
        120P-100A  20  260   416     9    22  1.573  96  1750  2500     9  25    149  EMGA-120-P-G20-SAS-100
        120P-140A   3  115   184   7.2    12   2.63  98  1750  2500     6  25  131.5  EMGA-120-P-G3-SAS-140
        120P-140A   5  195   312   7.2    12   1.53  98  1750  2500     6  25  131.5  EMGA-120-P-G5-SAS-140
        120P-140A   8  120   192   7.2    18  1.431  97  1750  2500     7  25  131.5  EMGA-120-P-G8-SAS-140
        120P-140A  12  260   416     9    22  2.224  96  1750  2500     9  25    159  EMGA-120-P-G12-SAS-140
        120P-140A  20  260   416     9    22  1.573  96  1750  2500     9  25    159  EMGA-120-P-G20-SAS-140
        160P-140A   3  400   640     6    38  12.14  98  5000  7000    18  40  168.5  EMGA-160-P-G3-SAS-140
        160P-140A   5  450   720     6    38   6.07  98  5000  7000    18  40  168.5  EMGA-160-P-G5-SAS-140
        40P-42A     3   11  17.6    15     1  0.031  98   200   200  0.35  10   66.5  EMGA-40-P-G3-SST-42
        40P-42A     5   14    22    15     1  0.019  98   200   200  0.35  10   66.5  EMGA-40-P-G5-SST-42
        40P-42A     8    6    10    15   0.8  0.015  96     -     -   0.4  10   66.5  EMGA-40-P-G8-SST-42
        40P-42A    12   20    32  18.6     1  0.026  96   200   200  0.45  10   79.5  EMGA-40-P-G12-SST-42
        60P-57A     3   22  35.2  10.2   2.3  0.135  98   400   500   0.9  11     71  EMGA-60-P-G3-SST-57
        60P-57A     5   22  35.2  10.2   2.3  0.078  98   400   500   0.9  11     71  EMGA-60-P-G5-SST-57
        60P-57A     8   18    29  10.2   2.4  0.067  97   400   500   0.9  11     71  EMGA-60-P-G8-SST-57
        60P-57A    12   44    70  10.2   2.8  0.118  96   400   500   1.1  11   83.5  EMGA-60-P-G12-SST-57
        80P-87A     3   85   136   7.2     6   0.77  98   750  1000   2.1  20   95.5  EMGA-80-P-G3-SST-87
        80P-87A     5  110   176   7.2     6   0.45  98   750  1000   2.1  20   95.5  EMGA-80-P-G5-SST-87
        80P-87A     8   50    80   7.2   8.4   0.37  97   750  1000   2.3  20   95.5  EMGA-80-P-G8-SST-87
        80P-87A    12  120   192     9  10.2  0.589  96   750  1000   2.8  20    113  EMGA-80-P-G12-SST-87
        40A-40P     3  4.5     7    21     -  0.049  95   200   200   0.5  10      -  EMGA-40-A-G3-40P
        40A-40P     5  7.5    12    21     -  0.035  95   200   200   0.5  10      -  EMGA-40-A-G5-40P
        40A-40P     8    6    10    21     -  0.032  92   200   200   0.5  10      -  EMGA-40-A-G8-40P
        40A-40P    12   20    32  24.6     -  0.048  94   200   200   0.6  10      -  EMGA-40-A-G12-40P
        40A-40P    20   20    32  24.6     -  0.035  92   200   200   0.6  10      -  EMGA-40-A-G20-40P
        60A-60P     3   14    22  16.2     -  0.394  95   400   500   1.7  14      -  EMGA-60-A-G3-60P
        60A-60P     5   24    38  16.2     -  0.257  95   400   500   1.7  14      -  EMGA-60-A-G5-60P
        60A-60P     8   18    29  16.2     -  0.243  93   400   500   1.7  14      -  EMGA-60-A-G8-60P
        60A-60P    12   44    70    18     -  0.391  94   400   500   1.9  14      -  EMGA-60-A-G12-60P
        60A-60P    20   44    70    18     -  0.256  92   400   500   1.9  14      -  EMGA-60-A-G20-60P
        80A-80P     3   40    64  13.2     -  1.409  95   750  1000   4.5  20      -  EMGA-80-A-G3-80P
        80A-80P     5   67   107  13.2     -  1.017  95   750  1000   4.5  20      -  EMGA-80-A-G5-80P
        80A-80P     8   50    80  13.2     -  0.934  94   750  1000   4.5  20      -  EMGA-80-A-G8-80P
        80A-80P    12  120   192    15     -  1.379  94   750  1000   5.1  20      -  EMGA-80-A-G12-80P
        80A-80P    20  120   192    15     -  1.013  93   750  1000   5.1  20      -  EMGA-80-A-G20-80P
        80A-100A    3   40    64  13.2     -  1.409  95   750  1000   4.5  20      -  EMGA-80-A-G3-100A
        80A-100A    5   67   107  13.2     -  1.017  95   750  1000   4.5  20      -  EMGA-80-A-G5-100A
        80A-100A    8   50    80  13.2     -  0.934  94   750  1000   4.5  20      -  EMGA-80-A-G8-100A
        80A-100A   12  120   192    15     -  1.379  94   750  1000   5.1  20      -  EMGA-80-A-G12-100A
        80A-100A   20  120   192    15     -  1.013  93   750  1000   5.1  20      -  EMGA-80-A-G20-100A
