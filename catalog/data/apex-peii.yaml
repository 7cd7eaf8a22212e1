# Read from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the document itself.
# No mass is printed. The no-load torque was measured at ratio 10 (one stage) and 100 (two), and stands for all ratios.
format_version: 1
series:
  - id: apex-peii
    maker: Apex
    maker_aliases: [Apex Dynamics]
    name: PEII
    source:
      title: Planetary Gearbox New Generation P-Series
      edition: APEX-2025-06-PII/PIIR/PIIS SERIES-TWN
      reading: second hand, model-transcribed
      sections: {default: "pp. 2-4, 43"}
    mounting: hubs
    motor_code: " / {maker} {designation}"
    full_codes:
      - means: "PEII{size}-{ratio}"
        pattern: 'PEII-?(?P<size>\d+)-(?P<ratio>\d+)-?S2(?P<whole>)'
    options:
      output_shaft: [keyed]
    tables:
      - rows: {size_name: "PEII{size}", code: "PEII{size}-{ratio:3}"}
      - rows:
          layout: inline
          output_style: shaft
          peak_torque_factor: 1.8
          peak_cycles_per_hour: 1000
          emergency_torque_factor: 3
          rating_ambient_c: 25
          max_housing_temperature_c: 90
      - where: {size: [050, 070, 090, 120, 155]}
        rows:
          nominal_input_speed_rpm: [4500, 4000, 3600, 3600, 2500]
          max_input_speed_rpm:     [8000, 6000, 6000, 4800, 3600]
          stiffness_nm_per_arcmin: [0.9, 2.2, 8, 12, 16]
          radial_force_n:          [810, 1150, 1530, 3260, 4550]
          axial_force_n:           [405, 575, 765, 1630, 2275]
          tilting_moment_nm:       [15, 35, 55, 170, 300]
      - where: {stages: [1], size: [050, 070, 090, 120, 155]}
        rows:
          motor_bores_mm:      [8/11/14, 8/11/14/19, 14/19/24/28, 19/24/28/32/35/38, 24/28/32/35/38/42]
          no_load_torque_nm:   [0.05, 0.1, 0.4, 0.8, 2.5]
          efficiency_percent:  97
          bore_inertias_kgcm2:
            - 0.1/0.16/0.2
            - 0.12/0.19/0.22/1.53
            - 0.36/1.7/2.24/2.68
            - 2.2/2.74/3.17/7.77/10.8/14
            - 4.52/4.94/9.7/12.8/16/24.5
          backlash_arcmin:     [8, 7, 6, 6, 6]
      - where: {stages: [2], size: [050, 070, 090, 120, 155]}
        rows:
          motor_bores_mm:      [8/11/14, 8/11/14/19, 14/19/24/28, 19/24/28/32/35/38, 19/24/28/32/35/38]
          no_load_torque_nm:   [0.05, 0.1, 0.3, 0.4, 0.8]
          efficiency_percent:  94
          bore_inertias_kgcm2:
            - 0.1/0.16/0.2
            - 0.1/0.16/0.2/1.51
            - 0.24/1.58/2.12/2.55
            - 1.73/2.27/2.7/7.3/10.3/13.5
            - 2.18/2.73/3.15/7.91/11/14.2
          backlash_arcmin:     [10, 9, 8, 8, 8]
    listing:
      columns: [size, stages, ratio, nominal_torque_nm]
      lines: |
        050  1    3   16
        050  1    4   16
        050  1    5   15
        050  1    7   12
        050  1   10   10
        050  2   12   16
        050  2   15   15
        050  2   16   16
        050  2   20   16
        050  2   25   15
        050  2   30   15
        050  2   35   12
        050  2   40   16
        050  2   50   15
        050  2   70   12
        050  2  100   10
        070  1    3   42
        070  1    4   42
        070  1    5   40
        070  1    7   35
        070  1   10   27
        070  2   12   42
        070  2   15   40
        070  2   16   42
        070  2   20   42
        070  2   25   40
        070  2   30   40
        070  2   35   35
        070  2   40   43
        070  2   50   40
        070  2   70   35
        070  2  100   27
        090  1    3  110
        090  1    4  113
        090  1    5  118
        090  1    7   96
        090  1   10   68
        090  2   12  110
        090  2   15  109
        090  2   16  116
        090  2   20  116
        090  2   25  123
        090  2   30  108
        090  2   35  100
        090  2   40  117
        090  2   50  123
        090  2   70  100
        090  2  100   70
        120  1    3  217
        120  1    4  223
        120  1    5  220
        120  1    7  198
        120  1   10  155
        120  2   12  217
        120  2   15  213
        120  2   16  228
        120  2   20  230
        120  2   25  228
        120  2   30  212
        120  2   35  206
        120  2   40  232
        120  2   50  228
        120  2   70  206
        120  2  100  162
        155  1    3  430
        155  1    4  440
        155  1    5  435
        155  1    7  366
        155  1   10  295
        155  2   12  430
        155  2   15  424
        155  2   16  452
        155  2   20  454
        155  2   25  450
        155  2   30  422
        155  2   35  382
        155  2   40  459
        155  2   50  450
        155  2   70  382
        155  2  100  308
