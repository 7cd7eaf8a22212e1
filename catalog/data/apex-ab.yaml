# Read from the extraction in github.com/taeyoonkim0829/Axis-Selection and AxisPilot, not from the document itself.
# Size 220's radial force is 3.4 times size 180's and has no second source, so it is trusted only that far.
# Sizes that end in A have a larger input bore.
# The shaft options S1 (smooth) and S2 (keyed) are from a third party's notes on the catalogue of 2026-07-29.
format_version: 1
series:
  - id: apex-ab
    maker: Apex
    maker_aliases: [Apex Dynamics]
    name: AB
    source:
      title: Apex Dynamics catalogue, AB series
      edition: edition not stated
      reading: second hand, model-transcribed
      sections:
        default: p. 79
        shaft_diameter: &models measured on the maker's CAD models
        output_fit: *models
        length: *models
    mounting: hubs
    motor_code: " / {maker} {designation}"
    full_codes:  # a code without its shaft or backlash option means the standard one
      - means: "AB{size}-{ratio}-S1-{backlash}"
        pattern: 'AB-?(?P<size>\d+A?)-(?P<ratio>\d+)-?(?P<backlash>P\d)'
      - means: "AB{size}-{ratio}-S{shaft}-P2"
        pattern: 'AB-?(?P<size>\d+A?)-(?P<ratio>\d+)-?S(?P<shaft>[12])'
      - means: "AB{size}-{ratio}-S1-P2"
        pattern: 'AB-?(?P<size>\d+A?)-(?P<ratio>\d+)'
      - means: "AB{size}-{ratio}-S1-{backlash}"  # S3 is a spline, for which the forces may differ
        pattern: 'AB-?(?P<size>\d+A?)-(?P<ratio>\d+)-?(?P<doubtful>S[3-9])-?(?P<backlash>P\d)(?P<whole>)'
    options:
      backlash_class: [standard, reduced, micro]
      output_shaft: [smooth, keyed]
    not_built:
      - {backlash_class: [micro], stages: [1], size: [042, 060]}
      - {backlash_class: [micro], stages: [2], size: [042, 060, 060A, 090, 090A]}
    tables:
      - rows: {size_name: "AB{size}"}
      - {where: {backlash_class: [standard], output_shaft: [smooth]}, rows: {code: "AB{size}-{ratio:3}-S1-P2"}}
      - {where: {backlash_class: [standard], output_shaft: [keyed]}, rows: {code: "AB{size}-{ratio:3}-S2-P2"}}
      - {where: {backlash_class: [reduced], output_shaft: [smooth]}, rows: {code: "AB{size}-{ratio:3}-S1-P1"}}
      - {where: {backlash_class: [reduced], output_shaft: [keyed]}, rows: {code: "AB{size}-{ratio:3}-S2-P1"}}
      - {where: {backlash_class: [micro], output_shaft: [smooth]}, rows: {code: "AB{size}-{ratio:3}-S1-P0"}}
      - {where: {backlash_class: [micro], output_shaft: [keyed]}, rows: {code: "AB{size}-{ratio:3}-S2-P0"}}
      - rows:
          layout: inline
          output_style: shaft
          peak_torque_factor: 1.8
          peak_cycles_per_hour: 1000
          emergency_torque_factor: 3
          cyclic_life_h: 20000
          life_holds_at_nominal_speed: true
          min_temperature_c: -10
          max_temperature_c: 90
      - where: {size: [042, 060, 060A, 090, 090A, 115, 142, 180, 220]}
        rows:
          nominal_input_speed_rpm: [5000, 5000, 5000, 4000, 4000, 4000, 3000, 3000, 2000]
          max_input_speed_rpm:     [10000, 10000, 10000, 8000, 8000, 8000, 6000, 6000, 4000]
          stiffness_nm_per_arcmin: [3, 7, 7, 14, 14, 25, 50, 145, 225]
          radial_force_n:          [780, 1530, 1530, 3250, 3250, 6700, 9400, 14500, 50000]
          axial_force_n:           [390, 765, 765, 1625, 1625, 3350, 4700, 7250, 25000]
          frame_size_mm:           [42, 60, 60, 90, 90, 115, 142, 180, 220]
          trusted_radial_force_n:  [null, null, null, null, null, null, null, null, 14500]
      - where: {stages: [1], size: [042, 060, 090, 115, 142, 180, 220]}
        rows:
          efficiency_percent: 97
          mass_kg:            [0.6, 1.3, 3.7, 7.8, 14.5, 29, 48]
      - where: {stages: [2], size: [042, 060, 060A, 090, 090A, 115, 142, 180, 220]}
        rows:
          efficiency_percent: 94
          mass_kg:            [0.8, 1.5, 1.9, 4.1, 5.3, 9, 17.5, 33, 60]
      - {where: {stages: [1], backlash_class: [standard]}, rows: {backlash_arcmin: 5}}
      - {where: {stages: [2], backlash_class: [standard]}, rows: {backlash_arcmin: 7}}
      - {where: {stages: [1], backlash_class: [reduced]}, rows: {backlash_arcmin: 3}}
      - {where: {stages: [2], backlash_class: [reduced]}, rows: {backlash_arcmin: 5}}
      - {where: {stages: [1], backlash_class: [micro]}, rows: {backlash_arcmin: 1}}
      - {where: {stages: [2], backlash_class: [micro]}, rows: {backlash_arcmin: 3}}
      # Measured on the maker's STEP models in github.com/taeyoonkim0829/AxisPilot: nominal sizes, with a smooth shaft.
      - where: {size: [042, 060, 090, 115, 142, 180, 220]}
        rows:
          output_shaft_diameter_mm: [13, 16, 22, 32, 40, 55, 75]
          output_shaft_length_mm:   [26, 37, 48, 65, 97, 105, 138]
          output_seat_length_mm:    [19.5, 28.5, 36.5, 51, 79, 82, 105]
          output_pilot_diameter_mm: [35, 50, 80, 110, 130, 160, 180]
          output_bolt_circle_mm:    [50, 70, 100, 130, 165, 215, 250]
          output_hole_diameter_mm:  [3.4, 5.5, 6.6, 9, 11, 13, 17]
      # The models cover a sample of the adapters, and two stages in size 042 only. The length is that with the longest
      # adapter of the sample. The bore is the largest on a model, and may be an optional hub. largest_bore_mm is our
      # estimate: the next size's bore, or the largest that another series of that frame lists if that is smaller.
      - where: {stages: [1], size: [042, 060, 090, 115, 142, 180, 220]}
        rows:
          motor_bores_mm:      [11, 16, 24, 32, 38, 48, 55]
          largest_bore_mm:     [14, 19, 32, 38, 48, 55, 55]
          length_mm:           [60.5, 86, 114, 142, 162.5, 214, 226.5]
          motor_shaft_room_mm: [26.5, 42, 60.5, 73, 83.5, 119.5, 119.5]
      - where: {stages: [2], size: [042]}
        rows:
          motor_bores_mm:      [11]
          largest_bore_mm:     [14]
          length_mm:           [88]
          motor_shaft_room_mm: [26.5]
    oddities:
      - {finding: never chosen, size: [060A, 090A], reason: "they have a larger bore, which we do not know"}
    listing:
      columns: [size, stages, ratio, nominal_torque_nm, inertia_kgcm2]
      lines: |
        042   1    3    20   0.03
        042   1    4    19   0.03
        042   1    5    22   0.03
        042   1    6    20   0.03
        042   1    7    19   0.03
        042   1    8    17   0.03
        042   1    9    14   0.03
        042   1   10    14   0.03
        042   2   15    20   0.03
        042   2   20    19   0.03
        042   2   25    22   0.03
        042   2   30    20   0.03
        042   2   35    19   0.03
        042   2   40    17   0.03
        042   2   45    14   0.03
        042   2   50    22   0.03
        042   2   60    20   0.03
        042   2   70    19   0.03
        042   2   80    17   0.03
        042   2   90    14   0.03
        042   2  100    14   0.03
        060   1    3    55   0.16
        060   1    4    50   0.14
        060   1    5    60   0.13
        060   1    6    55   0.13
        060   1    7    50   0.13
        060   1    8    45   0.13
        060   1    9    40   0.13
        060   1   10    40   0.13
        060   2   15    55   0.03
        060   2   20    50   0.03
        060   2   25    60   0.03
        060   2   30    55   0.03
        060   2   35    50   0.03
        060   2   40    45   0.03
        060   2   45    40   0.03
        060   2   50    60   0.03
        060   2   60    55   0.03
        060   2   70    50   0.03
        060   2   80    45   0.03
        060   2   90    40   0.03
        060   2  100    40   0.03
        060A  2   15    55   0.13
        060A  2   20    50   0.13
        060A  2   25    60   0.13
        060A  2   30    55   0.13
        060A  2   35    50   0.13
        060A  2   40    45   0.13
        060A  2   45    40   0.13
        060A  2   50    60   0.13
        060A  2   60    55   0.13
        060A  2   70    50   0.13
        060A  2   80    45   0.13
        060A  2   90    40   0.13
        060A  2  100    40   0.13
        090   1    3   130   0.61
        090   1    4   140   0.48
        090   1    5   160   0.47
        090   1    6   150   0.45
        090   1    7   140   0.45
        090   1    8   120   0.44
        090   1    9   100   0.44
        090   1   10   100   0.44
        090   2   15   130   0.13
        090   2   20   140   0.13
        090   2   25   160   0.13
        090   2   30   150   0.13
        090   2   35   140   0.13
        090   2   40   120   0.13
        090   2   45   100   0.13
        090   2   50   160   0.13
        090   2   60   150   0.13
        090   2   70   140   0.13
        090   2   80   120   0.13
        090   2   90   100   0.13
        090   2  100   100   0.13
        090A  2   15   130   0.47
        090A  2   20   140   0.47
        090A  2   25   160   0.47
        090A  2   30   150   0.47
        090A  2   35   140   0.47
        090A  2   40   120   0.47
        090A  2   45   100   0.47
        090A  2   50   160   0.44
        090A  2   60   150   0.44
        090A  2   70   140   0.44
        090A  2   80   120   0.44
        090A  2   90   100   0.44
        090A  2  100   100   0.44
        115   1    3   208   3.25
        115   1    4   290   2.74
        115   1    5   330   2.71
        115   1    6   310   2.65
        115   1    7   300   2.62
        115   1    8   260   2.58
        115   1    9   230   2.57
        115   1   10   230   2.57
        115   2   15   208   0.47
        115   2   20   290   0.47
        115   2   25   330   0.47
        115   2   30   310   0.47
        115   2   35   300   0.47
        115   2   40   260   0.47
        115   2   45   230   0.47
        115   2   50   330   0.44
        115   2   60   310   0.44
        115   2   70   300   0.44
        115   2   80   260   0.44
        115   2   90   230   0.44
        115   2  100   230   0.44
        142   1    3   342   9.21
        142   1    4   542   7.54
        142   1    5   650   7.42
        142   1    6   600   7.25
        142   1    7   550   7.14
        142   1    8   500   7.07
        142   1    9   450   7.04
        142   1   10   450   7.03
        142   2   15   342   2.71
        142   2   20   542   2.71
        142   2   25   650   2.71
        142   2   30   600   2.71
        142   2   35   550   2.71
        142   2   40   500   2.71
        142   2   45   450   2.71
        142   2   50   650   2.57
        142   2   60   600   2.57
        142   2   70   550   2.57
        142   2   80   500   2.57
        142   2   90   450   2.57
        142   2  100   450   2.57
        180   1    3   588  28.98
        180   1    4  1050  23.67
        180   1    5  1200  23.29
        180   1    6  1100  22.75
        180   1    7  1100  22.48
        180   1    8  1000  22.59
        180   1    9   900  22.53
        180   1   10   900  22.51
        180   2   15   588   7.42
        180   2   20  1050   7.42
        180   2   25  1200   7.42
        180   2   30  1100   7.42
        180   2   35  1100   7.42
        180   2   40  1000   7.42
        180   2   45   900   7.42
        180   2   50  1200   7.03
        180   2   60  1100   7.03
        180   2   70  1100   7.03
        180   2   80  1000   7.03
        180   2   90   900   7.03
        180   2  100   900   7.03
        220   1    3  1140  69.61
        220   1    4  1700  54.37
        220   1    5  2000  53.27
        220   1    6  1900  51.72
        220   1    7  1800  50.97
        220   1    8  1600  50.84
        220   1    9  1500  50.63
        220   1   10  1500  50.56
        220   2   15  1140  23.29
        220   2   20  1700  23.29
        220   2   25  2000  23.29
        220   2   30  1900  23.29
        220   2   35  1800  23.29
        220   2   40  1600  23.29
        220   2   45  1500  23.29
        220   2   50  2000  22.51
        220   2   60  1900  22.51
        220   2   70  1800  22.51
        220   2   80  1600  22.51
        220   2   90  1500  22.51
        220   2  100  1500  22.51
