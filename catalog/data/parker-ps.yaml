format_version: 1
series:
  - id: parker-ps
    maker: Parker
    name: PS
    source:
      title: Planetengetriebe PS
      sections:
        default: Technische Daten
        nominal_torque: Getriebedimensionierung
        overload: Getriebedimensionierung, Lastfaktor K
        thermal_speed: Getriebedimensionierung
        radial_load: Lastaufnahme der Antriebswelle
        axial_load: Lastaufnahme der Antriebswelle
        shaft_diameter: Adapterflansch / Motorabmessungen
        shaft_length: Universell einsetzbare Adapterkits
        adapter: Adapterflansch / Motorabmessungen
    rating_method: parker
    mounting: kits
    kits_on_request: true
    motor_code: /{kit}
    sizes: [60, 90, 115, 142]
    ratios:
      1: [3, 4, 5, 7, 10]
      2: [15, 20, 25, 30, 40, 50, 70, 100]
    options:
      backlash_class: [standard, reduced]
      output_shaft: [keyed]
    tables:
      - rows: {layout: inline, output_style: shaft}

      # Bestellschlüssel
      - rows: {size_name: "PS{size}"}
      - where: {backlash_class: [standard]}
        rows: {code: "PS{size}-{ratio:3}-S2"}
      - where: {backlash_class: [reduced]}
        rows: {code: "PS{size}-{ratio:3}-L2"}
      - where: {size: [60, 90, 115], ratio: [3, 5, 10, 20, 50], backlash_class: [standard]}
        rows: {stock: true}

      # Technische Daten
      - where: {ratio: [3, 15, 30]}
        rows:
          nominal_torque_nm:   [27, 76, 172, 300]
          peak_torque_nm:      [34, 105, 225, 450]
          emergency_torque_nm: [80, 260, 600, 1100]
      - where: {ratio: [4, 5, 7, 20, 25, 40, 50, 70]}
        rows:
          nominal_torque_nm:   [37, 110, 230, 430]
          peak_torque_nm:      [48, 123, 285, 645]
          emergency_torque_nm: [70, 230, 500, 970]
      - where: {ratio: [10, 100]}
        rows:
          nominal_torque_nm:   [32, 93, 205, 310]
          peak_torque_nm:      [37, 112, 240, 465]
          emergency_torque_nm: [60, 200, 430, 830]
      - {where: {ratio: [3]},          rows: {nominal_input_speed_rpm: [3000, 2500, 2000, 1500]}}
      - {where: {ratio: [4, 5]},       rows: {nominal_input_speed_rpm: [3500, 3000, 2500, 2000]}}
      - {where: {ratio: [7, 10, 15]},  rows: {nominal_input_speed_rpm: [4000, 3500, 3000, 2500]}}
      - {where: {ratio: [20, 25, 30]}, rows: {nominal_input_speed_rpm: [4500, 4000, 3500, 3000]}}
      - {where: {ratio: [40, 50]},     rows: {nominal_input_speed_rpm: [4800, 4400, 3800, 3200]}}
      - {where: {ratio: [70, 100]},    rows: {nominal_input_speed_rpm: [5200, 4800, 4200, 3600]}}
      - {where: {stages: [1], backlash_class: [standard]}, rows: {backlash_arcmin: [6, 6, 4, 4]}}
      - {where: {stages: [2], backlash_class: [standard]}, rows: {backlash_arcmin: [8, 8, 6, 6]}}
      - {where: {stages: [1], backlash_class: [reduced]},  rows: {backlash_arcmin: [4, 4, 3, 3]}}
      - {where: {stages: [2], backlash_class: [reduced]},  rows: {backlash_arcmin: [6, 6, 5, 5]}}
      - rows:
          max_input_speed_rpm:     [6000, 5500, 4500, 4000]
          radial_force_n:          [1650, 4800, 7500, 10000]
          axial_force_n:           [2100, 3600, 6800, 8800]
          noise_db:                [62, 62, 65, 66]
          stiffness_nm_per_arcmin: [3, 12, 27, 50]
          rated_life_h: 20000
          life_holds_at_nominal_speed: true
          min_temperature_c: -20
          max_temperature_c: 90
          ip_class: IP65
      - where: {stages: [1]}
        rows:
          efficiency_percent: 97
          mass_kg:   [1.3, 3.0, 7.0, 14.0]
          length_mm: [59.8, 69.5, 90.2, 103.7] # L1
      - where: {stages: [2]}
        rows:
          efficiency_percent: 94
          mass_kg:   [1.7, 5.0, 10.0, 20.0]
          length_mm: [94.8, 113, 143.4, 170.7] # L2

      # Lastaufnahme: Prx = Pr x span / (offset + X)
      - rows:
          lever_span_mm:   [75, 96, 124, 156]
          lever_offset_mm: [49, 62, 81, 93]

      # Abmessungen
      - rows:
          frame_size_mm:            [62, 90, 115, 142]    # A
          output_hole_diameter_mm:  [5.5, 6.5, 8.5, 11.0] # B
          output_bolt_circle_mm:    [70, 100, 130, 165]   # C
          output_pilot_diameter_mm: [50, 80, 110, 130]    # D
          output_shaft_diameter_mm: [16, 22, 32, 40]      # E
          output_shaft_length_mm:   [40, 52, 68, 102]     # F
          output_key_width_mm:      [5, 6, 10, 12]        # P

      # Adapterkits: the listed kits have the short adapter, but for size 142 the long one
      - rows:
          min_motor_shaft_length_mm:  [16, 20, 22, 62.1]
          max_motor_shaft_length_mm:  [35, 40, 50, 82]
          adapter_length_mm:          [16.5, 20, 24, 53] # the kit list's 53; this table prints 50
          other_adapter_min_shaft_mm: [35.1, 40.1, 50.1, 26]
          other_adapter_max_shaft_mm: [41, 48, 61, 62]
          other_adapter_length_mm:    [22.5, 28.5, 35, 30]

      # Massenträgheitsmoment
      - {where: {ratio: [3]},                   rows: {inertia_kgmm2: [25, 97, 340, 1480]}}
      - {where: {ratio: [4]},                   rows: {inertia_kgmm2: [17, 67, 220, 980]}}
      - {where: {ratio: [5]},                   rows: {inertia_kgmm2: [15, 51, 170, 700]}}
      - {where: {ratio: [7]},                   rows: {inertia_kgmm2: [14, 41, 130, 530]}}
      - {where: {ratio: [10]},                  rows: {inertia_kgmm2: [14, 37, 110, 440]}}
      - {where: {ratio: [15]},                  rows: {inertia_kgmm2: [15, 52, 170, 640]}}
      - {where: {ratio: [20, 25]},              rows: {inertia_kgmm2: [15, 51, 170, 640]}}
      - {where: {ratio: [30, 40, 50, 70, 100]}, rows: {inertia_kgmm2: [13, 37, 110, 420]}}

# Adapterflansch / Motorabmessungen. MU90-088 is printed once with an M9 thread; it is M8.
kits:
  - {code: MU60-001, series: parker-ps, size: 60, pilot_diameter_mm: 60, bolt_circle_mm: 75,
     shaft_diameter_mm: 11, thread_mm: 5, length_mm: 16.5, stock: true}
  - {code: MU60-003, series: parker-ps, size: 60, pilot_diameter_mm: 40, bolt_circle_mm: 63,
     shaft_diameter_mm: 9, thread_mm: 5, length_mm: 16.5, stock: true}
  - {code: MU60-005, series: parker-ps, size: 60, pilot_diameter_mm: 38.1, bolt_circle_mm: 66.67,
     shaft_diameter_mm: 6.35, thread_mm: 5, length_mm: 16.5}
  - {code: MU60-254, series: parker-ps, size: 60, pilot_diameter_mm: 40, bolt_circle_mm: 63,
     shaft_diameter_mm: 11, thread_mm: 5, length_mm: 16.5, stock: true}
  - {code: MU60-255, series: parker-ps, size: 60, pilot_diameter_mm: 30, bolt_circle_mm: 50,
     shaft_diameter_mm: 9, thread_mm: 3, length_mm: 16.5, stock: true}
  - {code: MU60-321, series: parker-ps, size: 60, pilot_diameter_mm: 80, bolt_circle_mm: 100,
     shaft_diameter_mm: 14, thread_mm: 6, length_mm: 16.5, stock: true}
  - {code: MU90-001, series: parker-ps, size: 90, pilot_diameter_mm: 80, bolt_circle_mm: 100,
     shaft_diameter_mm: 14, thread_mm: 6, length_mm: 20, stock: true}
  - {code: MU90-085, series: parker-ps, size: 90, pilot_diameter_mm: 80, bolt_circle_mm: 100,
     shaft_diameter_mm: 19, thread_mm: 6, length_mm: 20, stock: true}
  - {code: MU90-088, series: parker-ps, size: 90, pilot_diameter_mm: 95, bolt_circle_mm: 115,
     shaft_diameter_mm: 19, thread_mm: 8, length_mm: 20, stock: true}
  - {code: MU90-345, series: parker-ps, size: 90, pilot_diameter_mm: 95, bolt_circle_mm: 130,
     shaft_diameter_mm: 19, thread_mm: 8, length_mm: 20}
  - {code: MU115-005, series: parker-ps, size: 115, pilot_diameter_mm: 95, bolt_circle_mm: 115,
     shaft_diameter_mm: 24, thread_mm: 8, length_mm: 24, stock: true}
  - {code: MU115-006, series: parker-ps, size: 115, pilot_diameter_mm: 95, bolt_circle_mm: 130,
     shaft_diameter_mm: 19, thread_mm: 8, length_mm: 24, stock: true}
  - {code: MU115-010, series: parker-ps, size: 115, pilot_diameter_mm: 110, bolt_circle_mm: 130,
     shaft_diameter_mm: 24, thread_mm: 8, length_mm: 24, stock: true}
  - {code: MU115-015, series: parker-ps, size: 115, pilot_diameter_mm: 80, bolt_circle_mm: 100,
     shaft_diameter_mm: 14, thread_mm: 6, length_mm: 24}
  - {code: MU115-026, series: parker-ps, size: 115, pilot_diameter_mm: 130, bolt_circle_mm: 165,
     shaft_diameter_mm: 24, thread_mm: 10, length_mm: 24, stock: true}
  - {code: MU115-039, series: parker-ps, size: 115, pilot_diameter_mm: 95, bolt_circle_mm: 115,
     shaft_diameter_mm: 19, thread_mm: 8, length_mm: 24, stock: true}
  - {code: MU115-089, series: parker-ps, size: 115, pilot_diameter_mm: 80, bolt_circle_mm: 100,
     shaft_diameter_mm: 19, thread_mm: 6, length_mm: 24, stock: true}
  - {code: MU115-257, series: parker-ps, size: 115, pilot_diameter_mm: 95, bolt_circle_mm: 130,
     shaft_diameter_mm: 24, thread_mm: 8, length_mm: 24}
  - {code: MU115-269, series: parker-ps, size: 115, pilot_diameter_mm: 80, bolt_circle_mm: 100,
     shaft_diameter_mm: 24, thread_mm: 6, length_mm: 24, stock: true}
  - {code: MU142-40410, series: parker-ps, size: 142, pilot_diameter_mm: 180, bolt_circle_mm: 215,
     shaft_diameter_mm: 38, thread_mm: 12, length_mm: 53}
