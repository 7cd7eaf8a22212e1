# Read from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the document itself.
# The nominal torque is T2D (continuous, 20,000 h at n1D), the peak T2max, and the emergency torque T2Stop (1,000 times).
# Stiffness, inertia, mass and no-load torque are printed as ranges; these are their worse ends.
# The one bore is the reference bore. largest_bore_mm is our reading: the next size's.
# The radial force, axial force and tilting moment are maxima for each size, with no life or speed stated.
format_version: 1
series:
  - id: neugart-plfe
    maker: Neugart
    name: PLFE
    source:
      title: Catalogue chapter PLFE
      edition: edition 05.2026 EN
      reading: second hand, model-transcribed
      sections: {default: pp. 48-50}
    mounting: hubs
    motor_code: " / {designation}"
    code_lacks: the option letters, the clamping letter and the motor's block
    full_codes:
      - means: "PLFE{size}-{ratio}"
        pattern: 'PLFE-?(?P<size>\d+)-(?P<ratio>\d+)-(?P<unread>[A-Z][A-Z0-9]{3,9})(?:-(?P<unread_clamp>[A-Z])?
          (?P<shaft_diameter_mm>[\d.,]+)/(?P<shaft_length_mm>[\d.,]+)/(?P<pilot_diameter_mm>[\d.,]+)
          /(?P<bolt_circle_mm>[\d.,]+)(?:/(?P<unread_flange>B\d+)(?:/M(?P<thread_mm>[\d.,]+)(?P<whole>))?)?)?'
    notes:
      nominal_torque: The torques hold for the reference bore, at 20 °C and with no heat from the motor.
    tables:
      - rows: {size_name: "PLFE{size}", code: "PLFE{size}-{ratio:3}"}
      - rows:
          layout: inline
          output_style: flange
          rated_life_h: 20000
          life_holds_at_nominal_speed: true
          forces_are_maxima: true
          rating_ambient_c: 20
      - where: {size: [055, 064, 090, 110]}
        rows:
          motor_bores_mm:      [9, 14, 19, 24]
          max_input_speed_rpm: [18000, 13000, 7000, 6500]
          radial_force_n:      [1150, 900, 2200, 3800]
          axial_force_n:       [1000, 1200, 3300, 5200]
          tilting_moment_nm:   [25, 20, 73, 173]
          largest_bore_mm:     [14, 19, 24, 24]
      - where: {stages: [1], size: [055, 064, 090, 110]}
        rows:
          no_load_torque_nm:       [0.25, 0.3, 0.6, 1.3]
          stiffness_nm_per_arcmin: [1.7, 5.5, 16.3, 36]
          inertia_kgcm2:           [0.07, 0.231, 1.164, 3.43]
          efficiency_percent:      98
          mass_kg:                 [0.7, 1.1, 3, 6.7]
          backlash_arcmin:         [15, 10, 7, 7]
      - where: {stages: [2], size: [055, 064, 090, 110]}
        rows:
          no_load_torque_nm:       [0.15, 0.15, 0.3, 0.85]
          stiffness_nm_per_arcmin: [1.5, 5.1, 15.9, 29.5]
          inertia_kgcm2:           [0.036, 0.151, 0.666, 2.407]
          efficiency_percent:      97
          mass_kg:                 [0.8, 1.4, 3.7, 8.6]
          backlash_arcmin:         [19, 12, 9, 9]
    oddities:
      - {finding: radial_force_n, size: [064], reason: printed lower than size 055's}
      - {finding: tilting_moment_nm, size: [064], reason: printed lower than size 055's}
    listing:
      columns: [size, stages, ratio, nominal_torque_nm, peak_torque_nm, emergency_torque_nm, nominal_input_speed_rpm]
      lines: |
        055  1    3   3.5    11   22  5000
        055  1    4  12.5    24   30  5000
        055  1    5  11.5    22   36  5000
        055  1    7     7  13.5   26  5000
        055  1    8     5   9.5   27  5000
        055  1   10     4     8   27  5000
        055  2    9  10.5  16.5   33  5000
        055  2   12  14.5    32   40  5000
        055  2   15    15    28   36  5000
        055  2   16    17    32   40  5000
        055  2   20    17    32   40  5000
        055  2   25    15    28   36  5000
        055  2   32    17    32   40  5000
        055  2   40    15    28   36  5000
        055  2   64     6    12   27  5000
        055  2  100     4     8   27  5000
        064  1    3    23    44   60  2850
        064  1    4    23    60   80  4400
        064  1    5    24    61   80  4500
        064  1    7  19.5    40   80  4500
        064  1    8    15    28   80  4500
        064  1   10  12.5    24   75  4500
        064  2    9    30    70   88  4500
        064  2   12    32    65   88  4500
        064  2   15    35    70   88  4500
        064  2   16    35    65   88  4500
        064  2   20    37    65   88  4500
        064  2   25    34    61   80  4500
        064  2   32    37    65   88  4500
        064  2   40    34    61   80  4500
        064  2   64    15    28   80  4500
        064  2  100  12.5    24   75  4500
        090  1    3    42   105  150  2750
        090  1    4    94   140  200  2350
        090  1    5    93   175  220  2850
        090  1    7    55   104  178  3850
        090  1    8    42    80  190  4000
        090  1   10    32    60  200  4000
        090  2    9    89   182  260  3750
        090  2   12   102   192  240  3800
        090  2   15    93   176  220  4000
        090  2   16   102   192  240  4000
        090  2   20   102   192  240  4000
        090  2   25    93   176  220  4000
        090  2   32   102   192  240  4000
        090  2   40    93   176  220  4000
        090  2   64    42    80  190  4000
        090  2  100    32    60  200  4000
        110  1    3    97   184  375  1350
        110  1    4   131   245  500  1600
        110  1    5   165   310  500  1750
        110  1    7   114   215  340  2500
        110  1    8   102   192  380  3150
        110  1   10    80   152  480  3500
        110  2    9   178   335  500  1600
        110  2   12   220   415  520  1950
        110  2   15   195   365  500  2400
        110  2   16   220   415  520  2200
        110  2   20   220   415  520  2650
        110  2   25   195   365  500  3500
        110  2   32   220   415  520  3500
        110  2   40   195   365  500  3500
        110  2   64   102   192  380  3500
        110  2  100    80   152  480  3500
