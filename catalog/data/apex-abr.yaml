# Read from the extraction in github.com/taeyoonkim0829/Axis-Selection and AxisPilot, not from the document itself.
# Size 220's radial force is 3.4 times size 180's and has no second source, so it is trusted only that far.
# Transcribed once. The two-stage size 060 is listed at 1.5 kg, below the one-stage 2.1 kg, which we take.
# The shaft options S1 (smooth) and S2 (keyed) are from a third party's notes on the catalogue of 2026-07-29.
format_version: 1
series:
  - id: apex-abr
    maker: Apex
    maker_aliases: [Apex Dynamics]
    name: ABR
    source:
      title: Apex Dynamics catalogue, ABR series
      edition: edition not stated
      reading: second hand, model-transcribed
      sections:
        default: p. 82
        shaft_diameter: &models measured on the maker's CAD models
        output_fit: *models
        length: *models
    mounting: hubs
    motor_code: " / {maker} {designation}"
    full_codes:  # a code without its shaft or backlash option means the standard one
      - means: "ABR{size}-{ratio}-S1-{backlash}"
        pattern: 'ABR-?(?P<size>\d+A?)-(?P<ratio>\d+)-?(?P<backlash>P\d)'
      - means: "ABR{size}-{ratio}-S{shaft}-P2"
        pattern: 'ABR-?(?P<size>\d+A?)-(?P<ratio>\d+)-?S(?P<shaft>[12])'
      - means: "ABR{size}-{ratio}-S1-P2"
        pattern: 'ABR-?(?P<size>\d+A?)-(?P<ratio>\d+)'
      - means: "ABR{size}-{ratio}-S1-{backlash}"  # S3 is a spline, for which the forces may differ
        pattern: 'ABR-?(?P<size>\d+A?)-(?P<ratio>\d+)-?(?P<doubtful>S[3-9])-?(?P<backlash>P\d)(?P<whole>)'
    options:
      backlash_class: [standard, reduced, micro]
      output_shaft: [smooth, keyed]
    not_built:
      - {backlash_class: [micro], stages: [1], size: [042, 060]}
      - {backlash_class: [micro], stages: [2], size: [042, 060]}
    tables:
      - rows: {size_name: "ABR{size}"}
      - {where: {backlash_class: [standard], output_shaft: [smooth]}, rows: {code: "ABR{size}-{ratio:3}-S1-P2"}}
      - {where: {backlash_class: [standard], output_shaft: [keyed]}, rows: {code: "ABR{size}-{ratio:3}-S2-P2"}}
      - {where: {backlash_class: [reduced], output_shaft: [smooth]}, rows: {code: "ABR{size}-{ratio:3}-S1-P1"}}
      - {where: {backlash_class: [reduced], output_shaft: [keyed]}, rows: {code: "ABR{size}-{ratio:3}-S2-P1"}}
      - {where: {backlash_class: [micro], output_shaft: [smooth]}, rows: {code: "ABR{size}-{ratio:3}-S1-P0"}}
      - {where: {backlash_class: [micro], output_shaft: [keyed]}, rows: {code: "ABR{size}-{ratio:3}-S2-P0"}}
      - rows:
          layout: right_angle
          output_style: shaft
          peak_torque_factor: 1.8
          peak_cycles_per_hour: 1000
          emergency_torque_factor: 3
          cyclic_life_h: 20000
          life_holds_at_nominal_speed: true
          min_temperature_c: -10
          max_temperature_c: 90
      - where: {size: [042, 060, 090, 115, 142, 180, 220]}
        rows:
          nominal_input_speed_rpm: [5000, 5000, 4000, 4000, 3000, 3000, 2000]
          max_input_speed_rpm:     [10000, 10000, 8000, 8000, 6000, 6000, 4000]
          stiffness_nm_per_arcmin: [3, 7, 14, 25, 50, 145, 225]
          radial_force_n:          [780, 1530, 3250, 6700, 9400, 14500, 50000]
          axial_force_n:           [390, 765, 1625, 3350, 4700, 7250, 25000]
          frame_size_mm:           [42, 60, 90, 115, 142, 180, 220]
          trusted_radial_force_n:  [null, null, null, null, null, null, 14500]
      - where: {stages: [1], size: [042, 060, 090, 115, 142, 180, 220]}
        rows:
          efficiency_percent: 95
          mass_kg:            [0.9, 2.1, 6.4, 13, 24.5, 51, 83]
      - where: {stages: [2], size: [042, 060, 090, 115, 142, 180, 220]}
        rows:
          efficiency_percent: 92
          mass_kg:            [1.2, 2.1, 7.8, 14.2, 27.5, 54, 95]
      - {where: {stages: [1], backlash_class: [standard]}, rows: {backlash_arcmin: 6}}
      - {where: {stages: [2], backlash_class: [standard]}, rows: {backlash_arcmin: 9}}
      - {where: {stages: [1], backlash_class: [reduced]}, rows: {backlash_arcmin: 4}}
      - {where: {stages: [2], backlash_class: [reduced]}, rows: {backlash_arcmin: 7}}
      - {where: {stages: [1], backlash_class: [micro]}, rows: {backlash_arcmin: 2}}
      - {where: {stages: [2], backlash_class: [micro]}, rows: {backlash_arcmin: 4}}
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
          motor_bores_mm:  [11, 16, 24, 32, 38, 48, 55]
          largest_bore_mm: [14, 19, 32, 38, 48, 55, 55]
          length_mm:       [85.5, 118, 175, 214, 275, 309, 346]
      - where: {stages: [2], size: [042]}
        rows:
          motor_bores_mm:  [11]
          largest_bore_mm: [14]
          length_mm:       [113]
    listing:
      columns: [size, stages, ratio, nominal_torque_nm, inertia_kgcm2]
      lines: |
        042  1    3     9   0.09
        042  1    4    12   0.09
        042  1    5    15   0.09
        042  1    6    18   0.09
        042  1    7    19   0.09
        042  1    8    17   0.09
        042  1    9    14   0.09
        042  1   10    14   0.09
        042  2   15    14   0.09
        042  2   20    14   0.09
        042  2   25    15   0.09
        042  2   30    20   0.09
        042  2   35    19   0.09
        042  2   40    17   0.09
        042  2   45    14   0.09
        042  2   50    14   0.09
        042  2   60    20   0.09
        042  2   70    19   0.09
        042  2   80    17   0.09
        042  2   90    14   0.09
        042  2  100    14   0.09
        060  1    3    36   0.35
        060  1    4    48   0.35
        060  1    5    60   0.35
        060  1    6    55   0.35
        060  1    7    50   0.35
        060  1    8    45   0.35
        060  1    9    40   0.35
        060  1   10    60   0.35
        060  1   14    42   0.07
        060  1   20    40   0.07
        060  2   25    60   0.09
        060  2   30    55   0.09
        060  2   35    50   0.09
        060  2   40    45   0.09
        060  2   45    40   0.09
        060  2   50    60   0.09
        060  2   60    55   0.09
        060  2   70    50   0.09
        060  2   80    45   0.09
        060  2   90    40   0.09
        060  2  100    40   0.09
        090  1    3    90   2.25
        090  1    4   120   2.25
        090  1    5   150   2.25
        090  1    6   150   2.25
        090  1    7   140   2.25
        090  1    8   120   2.25
        090  1    9   100   2.25
        090  1   10   150   2.25
        090  1   14   140   1.87
        090  1   20   100   1.87
        090  2   25   150   0.35
        090  2   30   150   0.35
        090  2   35   140   0.35
        090  2   40   120   0.35
        090  2   45   100   0.35
        090  2   50   100   0.35
        090  2   60   150   0.35
        090  2   70   140   0.35
        090  2   80   120   0.35
        090  2   90   100   0.35
        090  2  100   100   0.35
        090  2  120   150   0.31
        090  2  140   140   0.31
        090  2  160   120   0.31
        090  2  180   100   0.31
        090  2  200   100   0.31
        115  1    3   195   6.84
        115  1    4   260   6.84
        115  1    5   325   6.84
        115  1    6   310   6.84
        115  1    7   300   6.84
        115  1    8   260   6.84
        115  1    9   230   6.84
        115  1   10   325   6.84
        115  1   14   300   6.25
        115  1   20   230   6.25
        115  2   25   325   2.25
        115  2   30   310   2.25
        115  2   35   300   2.25
        115  2   40   260   2.25
        115  2   45   230   2.25
        115  2   50   230   2.25
        115  2   60   310   2.25
        115  2   70   300   2.25
        115  2   80   260   2.25
        115  2   90   230   2.25
        115  2  100   230   2.25
        115  2  120   310   1.87
        115  2  140   300   1.87
        115  2  160   260   1.87
        115  2  180   230   1.87
        115  2  200   230   1.87
        142  1    3   342   23.4
        142  1    4   520   23.4
        142  1    5   650   23.4
        142  1    6   600   23.4
        142  1    7   550   23.4
        142  1    8   500   23.4
        142  1    9   450   23.4
        142  1   10   650   23.4
        142  1   14   550   21.8
        142  1   20   450   21.8
        142  2   25   650   6.84
        142  2   30   600   6.84
        142  2   35   550   6.84
        142  2   40   500   6.84
        142  2   45   450   6.84
        142  2   50   650   6.84
        142  2   60   600   6.84
        142  2   70   550   6.84
        142  2   80   500   6.84
        142  2   90   450   6.84
        142  2  100   450   6.84
        142  2  120   600   6.25
        142  2  140   550   6.25
        142  2  160   500   6.25  # the source has 550; every other size repeats its torque of ratio 80
        142  2  180   450   6.25
        142  2  200   450   6.25
        180  1    3   588   68.9
        180  1    4  1040   68.9
        180  1    5  1200   68.9
        180  1    6  1100   68.9
        180  1    7  1100   68.9
        180  1    8  1000   68.9
        180  1    9   900   68.9
        180  1   10  1200   68.9
        180  1   14  1100   65.6
        180  1   20   900   65.6
        180  2   25  1200   23.4
        180  2   30  1100   23.4
        180  2   35  1100   23.4
        180  2   40  1000   23.4
        180  2   45   900   23.4
        180  2   50  1200   23.4
        180  2   60  1100   23.4
        180  2   70  1100   23.4
        180  2   80  1000   23.4
        180  2   90   900   23.4
        180  2  100   900   23.4
        180  2  120  1100   21.8
        180  2  140  1100   21.8
        180  2  160  1000   21.8
        180  2  180   900   21.8
        180  2  200   900   21.8
        220  1    3  1140  135.4
        220  1    4  1680  135.4
        220  1    5  2000  135.4
        220  1    6  1900  135.4
        220  1    7  1800  135.4
        220  1    8  1600  135.4
        220  1    9  1500  135.4
        220  1   10  2000  135.4
        220  1   14  1800  119.8
        220  1   20  1500  119.8
        220  2   25  2000   68.9
        220  2   30  1900   68.9
        220  2   35  1800   68.9
        220  2   40  1600   68.9
        220  2   45  1500   68.9
        220  2   50  2000   68.9
        220  2   60  1900   68.9
        220  2   70  1800   68.9
        220  2   80  1600   68.9
        220  2   90  1500   68.9
        220  2  100  1500   68.9
        220  2  120  1900   65.6
        220  2  140  1800   65.6
        220  2  160  1600   65.6
        220  2  180  1500   65.6
        220  2  200  1500   65.6
