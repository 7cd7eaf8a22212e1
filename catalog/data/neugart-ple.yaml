# Read from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the document itself.
# The nominal torque is T2D (continuous, 20,000 h at n1D), the peak T2max, and the emergency torque T2Stop (1,000 times).
# Stiffness, inertia, mass and no-load torque are printed as ranges; these are their worse ends.
# The one bore is the reference bore. largest_bore_mm is our reading: the next size's.
# The radial force, axial force and tilting moment are maxima for each size, with no life or speed stated.
format_version: 1
series:
  - id: neugart-ple
    maker: Neugart
    maker_aliases: [Beckhoff]
    name: PLE
    source:
      title: Catalogue chapter PLE
      edition: edition 05.2026 EN
      reading: second hand, model-transcribed
      sections:
        default: pp. 20-23
        radial_load: "pp. 20-23; life ratings from Beckhoff's AG2250 instructions, for size 120 from Siemens' NRB manual"
        axial_load: &beckhoff "pp. 20-23; life ratings from Beckhoff's AG2250 instructions"
        tilting_moment: *beckhoff
        motor_weight: as printed in Beckhoff's AG2250 instructions
    mounting: hubs
    motor_code: " / {designation}"
    code_lacks: the option letters, the clamping letter and the motor's block
    full_codes:
      - means: "PLE{size}-{ratio}"
        pattern: 'PLE-?(?P<size>\d+)-(?P<ratio>\d+)-(?P<unread>[A-Z][A-Z0-9]{3,9})(?:-(?P<unread_clamp>[A-Z])?
          (?P<shaft_diameter_mm>[\d.,]+)/(?P<shaft_length_mm>[\d.,]+)/(?P<pilot_diameter_mm>[\d.,]+)
          /(?P<bolt_circle_mm>[\d.,]+)(?:/(?P<unread_flange>B\d+)(?:/M(?P<thread_mm>[\d.,]+)(?P<whole>))?)?)?'
      - means: "PLE{size}-{ratio}"  # as Beckhoff sells it
        pattern: '(?P<unread_reseller>AG2250)-?\+?PLE(?P<size>\d+)-?M0?\d-(?P<ratio>\d+)(?:-(?P<unread>[A-Z0-9-]+))?'
    notes:
      nominal_torque: The torques hold for the reference bore, at 20 °C and with no heat from the motor.
    tables:
      - rows: {size_name: "PLE{size}", code: "PLE{size}-{ratio:3}"}
      - rows:
          layout: inline
          output_style: shaft
          rated_life_h: 20000
          life_holds_at_nominal_speed: true
          forces_are_maxima: true
          rating_ambient_c: 20
      - where: {size: [040, 060, 080, 120, 160]}
        rows:
          motor_bores_mm:      [9, 14, 19, 24, 35]
          max_input_speed_rpm: [18000, 13000, 7000, 6500, 6500]
          radial_force_n:      [200, 700, 1000, 2000, 5000]
          axial_force_n:       [240, 800, 1450, 3800, 11000]
          tilting_moment_nm:   [6, 25, 41, 115, 474]
          largest_bore_mm:     [14, 19, 24, 35, 35]
      # From Beckhoff's AG2250 operating instructions, which list the one-stage sizes but 120. Neugart rates forces by
      # size, so they are applied to all stage counts, and so is the motor's moment. The radial forces of size 120 are
      # those of Siemens' NRB gearbox (manual A5E54515894B AA, table 7-14; at mid-shaft and 100 rpm), whose other sizes
      # equal Beckhoff's; that it is a PLE is our inference.
      - where: {size: [040, 060, 080, 120, 160]}
        rows:
          life_radial_force_n:      [200, 400, 750, 1750, 5000]
          life_axial_force_n:       [200, 500, 1000, null, 7000]
          life_tilting_moment_nm:   [5, 14, null, null, null]
          long_life_radial_force_n: [160, 340, 650, 1500, 4200]
          long_life_axial_force_n:  [160, 450, 900, null, 6000]
          max_motor_moment_nm:      [3, 8, 16, null, 140]
      - where: {stages: [1], size: [040, 060, 080, 120, 160]}
        rows:
          no_load_torque_nm:       [0.05, 0.15, 0.35, 1.05, 2.9]
          stiffness_nm_per_arcmin: [0.7, 2, 7.2, 15.5, 57.5]
          inertia_kgcm2:           [0.033, 0.149, 0.654, 2.361, 11.999]
          efficiency_percent:      98
          mass_kg:                 [0.4, 0.9, 2.2, 5.9, 17.5]
          backlash_arcmin:         [15, 10, 7, 7, 6]
      - where: {stages: [2], size: [040, 060, 080, 120, 160]}
        rows:
          no_load_torque_nm:       [0.05, 0.1, 0.25, 0.8, 1.8]
          stiffness_nm_per_arcmin: [0.8, 2.3, 7.9, 17.5, 61]
          inertia_kgcm2:           [0.032, 0.142, 0.613, 2.288, 10.087]
          efficiency_percent:      97
          mass_kg:                 [0.5, 1.1, 2.7, 7.7, 23.5]
          backlash_arcmin:         [19, 12, 9, 9, 9]
      - where: {stages: [3], size: [040, 060, 080, 120]}
        rows:
          no_load_torque_nm:       [0.05, 0.1, 0.2, 0.75]
          stiffness_nm_per_arcmin: [0.8, 2.3, 7.9, 17.5]
          inertia_kgcm2:           [0.031, 0.096, 0.59, 2.196]
          efficiency_percent:      92
          mass_kg:                 [0.5, 1.3, 3.2, 9.5]
          backlash_arcmin:         [22, 15, 11, 11]
      # Third hand, from notes on Neugart's STEP model of a PLE120-040. The other lengths that were found are minima,
      # which the motor adapter exceeds, so they are omitted.
      - where: {size: [120]}
        rows:
          output_shaft_diameter_mm: 25
          output_shaft_length_mm:   55
          output_pilot_diameter_mm: 80
          output_bolt_circle_mm:    100
      - {where: {size: [060, 080, 120]}, rows: {frame_size_mm: [60, 80, 115]}}
    listing:
      columns: [size, stages, ratio, nominal_torque_nm, peak_torque_nm, emergency_torque_nm, nominal_input_speed_rpm]
      lines: |
        040  1    3   3.5    11    22  5000
        040  1    4  12.5    24    30  5000
        040  1    5  11.5    22    36  5000
        040  1    7     7  13.5    26  5000
        040  1    8     5   9.5    27  5000
        040  1   10     4     8    27  5000
        040  2    9  10.5  16.5    33  5000
        040  2   12  14.5    32    40  5000
        040  2   15    15    28    36  5000
        040  2   16    17    32    40  5000
        040  2   20    17    32    40  5000
        040  2   25    15    28    36  5000
        040  2   32    17    32    40  5000
        040  2   40    15    28    36  5000
        040  2   64     6    12    27  5000
        040  3   60    17    32    40  5000
        040  3   80    17    32    40  5000
        040  3  100    17    32    40  5000
        040  3  120    15    28    36  5000
        040  3  160    17    32    40  5000
        040  3  200    15    28    36  5000
        040  3  256    17    32    40  5000
        040  3  320    15    28    36  5000
        040  3  512     6    12    27  5000
        060  1    3    22    44    60  4500
        060  1    4    23    60    80  4500
        060  1    5    24    61    80  4500
        060  1    7  19.5    40    80  4500
        060  1    8    15    28    80  4500
        060  1   10  12.5    24    75  4500
        060  2    9    30    70    88  4500
        060  2   12    32    65    88  4500
        060  2   15    35    70    88  4500
        060  2   16    35    65    88  4500
        060  2   20    37    65    88  4500
        060  2   25    34    61    80  4500
        060  2   32    37    65    88  4500
        060  2   40    34    61    80  4500
        060  2   64    15    28    80  4500
        060  3   60    37    65    88  4500
        060  3   80    37    65    88  4500
        060  3  100    37    65    88  4500
        060  3  120    37    70    88  4500
        060  3  160    37    65    88  4500
        060  3  200    34    61    80  4500
        060  3  256    37    65    88  4500
        060  3  320    34    61    80  4500
        060  3  512    15    28    80  4500
        080  1    3    37   105   150  4000
        080  1    4    82   140   200  3750
        080  1    5    84   175   220  4000
        080  1    7    55   104   178  4000
        080  1    8    42    80   190  4000
        080  1   10    32    60   200  4000
        080  2    9    87   182   260  4000
        080  2   12   102   192   240  4000
        080  2   15    93   176   220  4000
        080  2   16   102   192   240  4000
        080  2   20   102   192   240  4000
        080  2   25    93   176   220  4000
        080  2   32   102   192   240  4000
        080  2   40    93   176   220  4000
        080  2   64    42    80   190  4000
        080  3   60   102   192   220  4000
        080  3   80   102   192   240  4000
        080  3  100   102   192   240  4000
        080  3  120    93   176   220  4000
        080  3  160   102   192   240  4000
        080  3  200    93   176   220  4000
        080  3  256   102   192   240  4000
        080  3  320    93   176   220  4000
        080  3  512    42    80   190  4000
        120  1    3    97   184   375  2150
        120  1    4   131   245   500  2300
        120  1    5   165   310   500  2500
        120  1    7   114   215   340  3500
        120  1    8   102   192   380  3500
        120  1   10    80   152   480  3500
        120  2    9   178   335   500  2100
        120  2   12   220   415   520  2450
        120  2   15   195   365   500  3000
        120  2   16   220   415   520  2850
        120  2   20   220   415   520  3350
        120  2   25   195   365   500  3500
        120  2   32   220   415   520  3500
        120  2   40   195   365   500  3500
        120  2   64   102   192   380  3500
        120  3   60   220   415   520  3500
        120  3   80   220   415   520  3500
        120  3  100   220   415   520  3500
        120  3  120   195   365   500  3500
        120  3  160   220   415   520  3500
        120  3  200   195   365   500  3500
        120  3  256   220   415   520  3500
        120  3  320   195   365   500  3500
        120  3  512   102   192   380  3500
        160  1    3   340   450   800  1150
        160  1    4   380   600   900  1300
        160  1    5   380   720   900  1550
        160  1    8   380   720   900  1700
        160  2   12   680  1280  1600  1150
        160  2   15   590  1120  1400  1650
        160  2   16   680  1280  1600  1500
        160  2   20   680  1280  1600  1800
        160  2   25   590  1120  1400  2450
        160  2   32   680  1280  1600  2300
        160  2   40   590  1120  1400  3000
        160  2   64   380   720   900  3000
