format_version: 1
# The motors that Parker lists for its kits (Planetengetriebe PS, Adapterflansch / Motorabmessungen).
# In a designation, `_` is the drive letter (B or H) and `#` stands for digits, such as the speed and voltage.
motors:
  - {designation: "SM_60,###,##,5,11,S", maker: Parker, kits: [MU60-001],
     names: ["SM[BH_]60,###,##,5,11,S"],
     shaft_diameter_mm: 11, shaft_length_mm: 23, pilot_diameter_mm: 60, bolt_circle_mm: 75, hole_diameter_mm: 6}
  - {designation: "M_70,###,##,5,11,S", maker: Parker, kits: [MU60-001],
     names: ["M[BH_]70,###,##,5,11,S"],
     shaft_diameter_mm: 11, shaft_length_mm: 23, pilot_diameter_mm: 60, bolt_circle_mm: 75, hole_diameter_mm: 6}
  - {designation: "NX320", maker: Parker, kits: [MU60-001],
     names: ["NX320_*"],
     shaft_diameter_mm: 11, shaft_length_mm: 23, pilot_diameter_mm: 60, bolt_circle_mm: 75, hole_diameter_mm: 5.5}
  - {designation: "M_56,###,##,5,9,S", maker: Parker, kits: [MU60-003],
     names: ["M[BH_]56,###,##,5,9,S"],
     shaft_diameter_mm: 9, shaft_length_mm: 20, pilot_diameter_mm: 40, bolt_circle_mm: 63, hole_diameter_mm: 5.5}
  - {designation: "SM_60,###,##,8,9,S", maker: Parker, kits: [MU60-003],
     names: ["SM[BH_]60,###,##,8,9,S"],
     shaft_diameter_mm: 9, shaft_length_mm: 20, pilot_diameter_mm: 40, bolt_circle_mm: 63, hole_diameter_mm: 5.5}
  - {designation: "SY56#", maker: Parker, kits: [MU60-005],
     names: ["SY56", "SY56[0-9]", "SY56[0-9]_*"],
     shaft_diameter_mm: 6.35, shaft_length_mm: 25.4, pilot_diameter_mm: 38.1, bolt_circle_mm: 66.67, hole_diameter_mm: 5.3}
  - {designation: "M_56,###,##,5,11,S", maker: Parker, kits: [MU60-254],
     names: ["M[BH_]56,###,##,5,11,S"],
     shaft_diameter_mm: 11, shaft_length_mm: 23, pilot_diameter_mm: 40, bolt_circle_mm: 63, hole_diameter_mm: 5.5}
  - {designation: "NX205", maker: Parker, kits: [MU60-254],
     names: ["NX205_*"],
     shaft_diameter_mm: 11, shaft_length_mm: 25, pilot_diameter_mm: 40, bolt_circle_mm: 63, hole_diameter_mm: 5.5}
  - {designation: "NX210", maker: Parker, kits: [MU60-254],
     names: ["NX210_*"],
     shaft_diameter_mm: 11, shaft_length_mm: 25, pilot_diameter_mm: 40, bolt_circle_mm: 63, hole_diameter_mm: 5.5}
  - {designation: "NX110", maker: Parker, kits: [MU60-255],
     names: ["NX110_*"],
     shaft_diameter_mm: 9, shaft_length_mm: 25, pilot_diameter_mm: 30, bolt_circle_mm: 50, hole_diameter_mm: 3.2}
  - {designation: "SM_82,###,##,8,14,S", maker: Parker, kits: [MU60-321, MU90-001, MU115-015],
     names: ["SM[BH_]82,###,##,8,14,S"],
     shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 80, bolt_circle_mm: 100, hole_diameter_mm: 6.5}
  - {designation: "SM_82,###,##,8,19,S", maker: Parker, kits: [MU90-085, MU115-089],
     names: ["SM[BH_]82,###,##,8,19,S"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100, hole_diameter_mm: 6.5}
  - {designation: "NX420", maker: Parker, kits: [MU90-085],
     names: ["NX420_*"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100, hole_diameter_mm: 7}
  - {designation: "NX430", maker: Parker, kits: [MU90-085],
     names: ["NX430_*"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100, hole_diameter_mm: 7}
  - {designation: "M_105,###,##,5,19,S", maker: Parker, kits: [MU90-088],
     names: ["M[BH_]105,###,##,5,19,S"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 115, hole_diameter_mm: 9.5}
  - {designation: "SM_100,###,##,5,19,S", maker: Parker, kits: [MU90-088, MU115-039],
     names: ["SM[BH_]100,###,##,5,19,S"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 115, hole_diameter_mm: 9}
  - {designation: "SM_115,###,##,8,19,S", maker: Parker, kits: [MU90-345, MU115-006],
     names: ["SM[BH_]115,###,##,8,19,S"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 130, hole_diameter_mm: 9}
  - {designation: "M_105,###,##,5,24,S", maker: Parker, kits: [MU115-005],
     names: ["M[BH_]105,###,##,5,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 95, bolt_circle_mm: 115, hole_diameter_mm: 9.5}
  - {designation: "SM_100,###,##,5,24,S", maker: Parker, kits: [MU115-005],
     names: ["SM[BH_]100,###,##,5,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 95, bolt_circle_mm: 115, hole_diameter_mm: 9}
  - {designation: "M_105,###,##,6,24,S", maker: Parker, kits: [MU115-010],
     names: ["M[BH_]105,###,##,6,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130, hole_diameter_mm: 9}
  - {designation: "SM_115,###,##,7,24,S", maker: Parker, kits: [MU115-010],
     names: ["SM[BH_]115,###,##,7,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130, hole_diameter_mm: 9}
  - {designation: "NX620", maker: Parker, kits: [MU115-010],
     names: ["NX620_*"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130, hole_diameter_mm: 9}
  - {designation: "NX630", maker: Parker, kits: [MU115-010],
     names: ["NX630_*"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130, hole_diameter_mm: 9}
  - {designation: "SM_115,###,##,5,24,S", maker: Parker, kits: [MU115-026],
     names: ["SM[BH_]115,###,##,5,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 130, bolt_circle_mm: 165, hole_diameter_mm: 11}
  - {designation: "SM_142,###,##,5,24,S", maker: Parker, kits: [MU115-026],
     names: ["SM[BH_]142,###,##,5,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 130, bolt_circle_mm: 165, hole_diameter_mm: 11}
  - {designation: "SM_82,###,##,5,19,S", maker: Parker, kits: [MU115-039],
     names: ["SM[BH_]82,###,##,5,19,S"],
     shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 115, hole_diameter_mm: 9}
  - {designation: "SM_115,###,##,8,24,S", maker: Parker, kits: [MU115-257],
     names: ["SM[BH_]115,###,##,8,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 95, bolt_circle_mm: 130, hole_diameter_mm: 9}
  - {designation: "M_105,###,##,9,24,S", maker: Parker, kits: [MU115-269],
     names: ["M[BH_]105,###,##,9,24,S"],
     shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 80, bolt_circle_mm: 100, hole_diameter_mm: 7}
  - {designation: "SM_170,###,##,,38,S", maker: Parker, kits: [MU142-40410],
     names: ["SM[BH_]170,###,##,,38,S", "SM[BH_]170,###,##,5,38,S", "SM[BH_]170,###,##,38,S"],
     shaft_diameter_mm: 38, shaft_length_mm: 80, pilot_diameter_mm: 180, bolt_circle_mm: 215, hole_diameter_mm: 14}
  - {designation: "MH205,###,##,,38,S", maker: Parker, kits: [MU142-40410],
     names: ["MH205,###,##,,38,S", "MH205,###,##,5,38,S", "MH205,###,##,38,S"],
     shaft_diameter_mm: 38, shaft_length_mm: 80, pilot_diameter_mm: 180, bolt_circle_mm: 215, hole_diameter_mm: 14}
