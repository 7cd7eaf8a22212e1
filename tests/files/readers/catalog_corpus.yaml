# Lists of parts, with the entries that release 1.0 read from them, or with the codes that refuse them.
- table: |-
    ,,,lb-in
    Maker,Model,Ratio,Nominal torque
    Acme,G1,10,440
  entries:
  - {code: G1, nominal_torque_nm: 49.7133247722, size: G1, ratio: 10}
- table: |-
    Maker,Model,Ratio,Nominal torque
    ,,,in#
    Acme,G1,10,440
  skip_bad_rows: true
  refused: [column_unit_required]
- table: |-
    Maker,Model,Ratio,Nominal torque
    ,,,in#
    Acme,G1,10,440
  map: {'nominal_torque [lb-in]': 'Nominal torque [in#]'}
  entries:
  - {code: G1, nominal_torque_nm: 49.7133247722, size: G1, ratio: 10}
- table: |-
    Inertias in lb-in-s2
    Maker,Model,Ratio,Nominal torque [lb-in],Inertia
    Acme,G1,10,440,0.0004
  refused: [column_unit_required]
- table: |-
    Model,Shaft diameter,J [10^-6 kgm²]
    M1,Ø19 k6,290
  kind: motors
  entries:
  - {designation: M1, shaft_diameter_mm: 19, inertia_kgcm2: 2.9}
- table: |-
    Model,Inertia [kgm2 x 10^4]
    M1,2.9
  kind: motors
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]*
    Z-1;Acme;5;40;120
    * occasional overload
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]*
    Z-1;Acme;5;40;120
    * occasional overload
  keep: ['* occasional overload']
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque** (Nm)
    Z-1;Acme;5;40;120
    ** rottura
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque** (Nm)
    Z-1;Acme;5;40;120
    ** rottura
  keep: ['** rottura']
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque (Nm)*
    Z-1;Acme;5;40;120
    *static
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque (Nm)*
    Z-1;Acme;5;40;120
    *static
  keep: ['*static']
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] 1)
    Z-1;Acme;5;40;120
    1) momentary
  refused: [column_unit_required, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] 1)
    Z-1;Acme;5;40;120
    1) momentary
  keep: [1) momentary]
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque (2) [Nm]
    Z-1;Acme;5;40;120
    (2) momentary
  refused: [column_unit_required, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque (2) [Nm]
    Z-1;Acme;5;40;120
    (2) momentary
  keep: [(2) momentary]
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] *1
    Z-1;Acme;5;40;120
    *1 momentary
  refused: [unknown_column, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] *1
    Z-1;Acme;5;40;120
    *1 momentary
  keep: ['*1 momentary']
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque² [Nm]
    Z-1;Acme;5;40;120
    ² momentary
  refused: [unknown_column, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque² [Nm]
    Z-1;Acme;5;40;120
    ² momentary
  keep: [² momentary]
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]¹⁾
    Z-1;Acme;5;40;120
    1) momentary
  refused: [column_unit_required, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]¹⁾
    Z-1;Acme;5;40;120
    1) momentary
  keep: [1) momentary]
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] †
    Z-1;Acme;5;40;120
    † momentary
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] †
    Z-1;Acme;5;40;120
    † momentary
  keep: [† momentary]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] a)
    Z-1;Acme;5;40;120
    a) momentary
  refused: [column_unit_required, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm] a)
    Z-1;Acme;5;40;120
    a) momentary
  keep: [a) momentary]
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]*
    Z-1;Acme;5;40;120
    * Noise rises when this is reached
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]*
    Z-1;Acme;5;40;120
    * Noise rises when this is reached
  keep: ['* Noise rises when this is reached']
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Rated torque [Nm]*;Peak torque [Nm]
    M-1;1.3;3.9
    M-2;2;6
    * with fan
  kind: motors
  refused: [unread_line]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm]
    M-1*;1.3;3.9
    M-2;2;6
    * with fan
  kind: motors
  refused: [unread_line]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm]
    M-1;1.3*;3.9
    M-2;2;6
    * with fan
  kind: motors
  refused: [incompatible_unit, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm]*
    Z-1;Acme;5;40
  refused: [missing_footnote]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm]*
    Z-1;Acme;5;40
  keep: [footnote * of D]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, size: Z-1, ratio: 5}
- table: |
    Model*;Maker*;Ratio*;Nominal torque [Nm]*
    Z-1;Acme;5;40
  entries:
  - {code: Z-1, nominal_torque_nm: 40, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash [arcmin]*
    Z-1;Acme;5;40;3
    * measured at 2 % of nominal torque
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash [arcmin]*
    Z-1;Acme;5;40;3
    * Noise at 3000 rpm, no load, 1 m
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash [arcmin]*
    Z-1;Acme;5;40;3
    * with standard adapter
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash [arcmin]*
    Z-1;Acme;5;40;3
    * with this backlash the torque is reduced by 20 %
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash [± arcmin]
    Z-1;Acme;5;40;30
  refused: [misleading_sign]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash +/- [arcmin]
    Z-1;Acme;5;40;30
  refused: [misleading_sign]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Backlash ≥
    Z-1;Acme;5;40;30
  refused: [misleading_sign]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Efficiency ≤ [%]
    Z-1;Acme;5;40;30
  refused: [misleading_sign]
- table: |
    Model;Maker;Ratio;Nominal torque ± [Nm];Backlash ≤ [arcmin]
    Z-1;Acme;5;40;3
  entries:
  - {code: Z-1, nominal_torque_nm: 40, backlash_arcmin: 3, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Play ± [arcmin]
    Z-1;Acme;5;40;3
  map: {backlash: 'Play ± [arcmin]'}
  refused: [misleading_sign]
- table: |
    Model;Maker;Ratio;Nenndrehmoment T2N [daNm];Max. torque (T2max) [Nm];T2Not Output torque [Nm];Input speed n1N [rpm];Max. Antriebsdrehzahl n1Max [min-1];Max. Querkraft F2QMax [kN]
    Z-1;Acme;5;4;64;100;3300;6000;2.5
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, emergency_torque_nm: 100, max_input_speed_rpm: 6000, nominal_input_speed_rpm: 3300,
    radial_force_n: 2500, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Peak torque [Nm];Nominal torqe [Nm]
    Z-1;Acme;5;64;64
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Peak torque [Nm];Nominal torque T2B [Nm]
    Z-1;Acme;5;64;64
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Peak torque [Nm];Nominal torque S5 [Nm]
    Z-1;Acme;5;64;64
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Peak torque [Nm];Nominal torque T1N [Nm]
    Z-1;Acme;5;64;64
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Peak torque [Nm];Min input speed [rpm]
    Z-1;Acme;5;64;64
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Peak torque [Nm];Peak torqe [Nm]
    Z-1;Acme;5;64;64
  refused: [unknown_column]
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Shaft length from [mm];Shaft length to [mm]
    K1;acme-z;060;60;75;14;18;25
  kind: kits
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14, min_shaft_length_mm: 18,
    max_shaft_length_mm: 25}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Shaft length [mm]
    K1;acme-z;060;60;75;14;18-25
  kind: kits
  refused: [unknown_column]
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Max pilot depth [mm]
    K1;acme-z;060;60;75;14;2
  kind: kits
  refused: [unknown_column]
- table: |
    Model,Maker,Ratio,Nominal torque [Nm]
    Z-1,Acme,"7,10",40
  refused: [ambiguous_ratio]
- table: |
    Model,Maker,Ratio,Nominal torque [Nm]
    Z-1,Acme,"7,10",40
  decimal_mark: ','
  entries:
  - {code: Z-1, nominal_torque_nm: 40, size: Z-1, ratio: 7.1}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Service life [h]
    Z-1;Acme;5;40;10000*
    Z-2;Acme;7;40;10000*
  refused: [incompatible_unit]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Service life [h]
    Z-1;Acme;5;40;10000
    Z-2;Acme;7;40;10000
  entries:
  - {code: Z-1, nominal_torque_nm: 40, rated_life_h: 10000, size: Z-1, ratio: 5}
  - {code: Z-2, nominal_torque_nm: 40, rated_life_h: 10000, size: Z-2, ratio: 7}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Service life [h]
    Z-1;Acme;5;40;5000-10000
    Z-2;Acme;7;40;5000-10000
  refused: [incompatible_unit]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Service life [h]
    Z-1;Acme;5;40;20000 (S1: 10000)
    Z-2;Acme;7;40;20000 (S1: 10000)
  refused: [incompatible_unit]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Service life [h]
    Z-1;Acme;5;40;see diagram
    Z-2;Acme;7;40;see diagram
  refused: [not_a_number]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Service life [h]*
    Z-1;Acme;5;40;20000
    * typical
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque;Weight [lb]
    Z-1;Acme;5;354;3
  saved_map: {'nominal_torque [Nm]': Nominal torque}
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque;Weight [lb]
    Z-1;Acme;5;354;3
  saved_map: {'nominal_torque [lb-in]': Nominal torque}
  entries:
  - {code: Z-1, nominal_torque_nm: 39.9966294758, mass_kg: 1.36077711, size: Z-1, ratio: 5}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Thread
    K1;acme-z;060;60 G7;75;14 E7;#10-32
  kind: kits
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14, thread_mm: 4.826}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Thread
    K1;acme-z;060;60 G7;75;14 E7;8-32 UNC
  kind: kits
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14, thread_mm: 4.1656}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Thread
    K1;acme-z;060;60 G7;75;14 E7;4x 1/4-20
  kind: kits
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14, thread_mm: 6.35}
- table: |
    Model;Maker;Ratio;Nominal torque;Stock
    Z-1;Acme;5;40;3
  entries:
  - {code: Z-1, stock: true, nominal_torque_nm: 40, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque;Stock
    Z-1;Acme;5;40;0
  entries:
  - {code: Z-1, stock: false, nominal_torque_nm: 40, size: Z-1, ratio: 5}
- table: |
    Model,Maker,Ratio,Run Tq lb-in,Top Tq (lb-in) @ 40C
    Z-1,Acme,10,400,700
  map: {nominal_torque: Run Tq lb-in, peak_torque: Top Tq (lb-in) @ 40C}
  entries:
  - {code: Z-1, nominal_torque_nm: 45.193931611, peak_torque_nm: 79.0893803193, size: Z-1, ratio: 10}
- table: |
    名称,转矩（N·cm）,惯量×10⁻⁶ kg·m²,质量（g）
    Z-4,127,48.6,1200
  kind: motors
  map: {designation: 名称, rated_torque: 转矩（N·cm）, inertia: 惯量×10⁻⁶ kg·m², mass: 质量（g）}
  entries:
  - {designation: Z-4, mass_kg: 1.2, rated_torque_nm: 1.27, inertia_kgcm2: 0.486}
- table: |
    code,maker,ratio,Tq lbin/100
    Z-1,Acme,10,400
  map: {nominal_torque: Tq lbin/100}
  refused: [column_unit_required]
- table: |
    code,maker,ratio,Tq lbin/100
    Z-1,Acme,10,400
  map: {'nominal_torque [daNm]': Tq lbin/100}
  entries:
  - {code: Z-1, nominal_torque_nm: 4000, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,Tq (kpondm)
    Z-1,Acme,10,400
  map: {nominal_torque: Tq (kpondm)}
  refused: [column_unit_required]
- table: |
    code,maker,ratio,Tq (kpondm)
    Z-1,Acme,10,400
  map: {'nominal_torque [daNm]': Tq (kpondm)}
  entries:
  - {code: Z-1, nominal_torque_nm: 4000, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,Tq in thousands
    Z-1,Acme,10,400
  map: {nominal_torque: Tq in thousands}
  refused: [column_unit_required]
- table: |
    code,maker,ratio,Tq in thousands
    Z-1,Acme,10,400
  map: {'nominal_torque [daNm]': Tq in thousands}
  entries:
  - {code: Z-1, nominal_torque_nm: 4000, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,Tq Nm (lb-in)
    Z-1,Acme,10,400
  map: {nominal_torque: Tq Nm (lb-in)}
  refused: [column_unit_required]
- table: |
    code,maker,ratio,Tq Nm (lb-in)
    Z-1,Acme,10,400
  map: {'nominal_torque [daNm]': Tq Nm (lb-in)}
  entries:
  - {code: Z-1, nominal_torque_nm: 4000, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,nominal torque,nominal input speed,mass
    (-),(-),(-),(lbf*in),(tr/min),(lb)
    Z-1,Acme,10,400,3000,4
  entries:
  - {code: Z-1, nominal_torque_nm: 45.193931611, nominal_input_speed_rpm: 3000, mass_kg: 1.81436948, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,nominal torque,nominal input speed,mass
    (-),(-),(-),(lbf*in),(tr/min),(lb)
    Z-1,Acme,10,400,3000,4
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 45.193931611, nominal_input_speed_rpm: 3000, mass_kg: 1.81436948, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,nominal torque
    Z-1,Acme,10,400
    ,,,lb-in
    Z-2,Acme,10,900
  skip_bad_rows: true
  refused: [column_unit_required, second_header]
- table: |
    All torques in lb-in
    code,maker,ratio,nominal torque
    Z-1,Acme,10,400
  skip_bad_rows: true
  refused: [column_unit_required]
- table: |
    code,maker,ratio,nominal torque,unit
    Z-1,Acme,10,400,lb-in
  skip_bad_rows: true
  refused: [column_unit_required]
- table: |
    designation,mass,inertia
    Z-4,1.2,4.9e-05
  kind: motors
  refused: [column_unit_required]
- table: |
    designation,mass [kg],inertia
    Z-9,28,0.0098
  kind: motors
  refused: [column_unit_required]
- table: |
    designation,rated torque [Nm],mass
    Z-4,1.3,1200
  kind: motors
  refused: [column_unit_required]
- table: |
    designation,mass,inertia
    Z-4,1.2,4.9e-05
  kind: motors
  map: {'inertia [kg m2]': inertia}
  entries:
  - {designation: Z-4, mass_kg: 1.2, inertia_kgcm2: 0.49}
- table: |
    designation,mass,inertia
    Z-4,1.2,4.9e-05
  kind: motors
  map: {'inertia [UNIT]': inertia}
  refused: [invalid_mapping]
- table: |
    maker,ID,type,ratio,nominal torque,inertia
    Acme,Z42-10,planetary,10,7,2e-06
    Acme,Z52-10,planetary,10,15,4e-06
  entries:
  - {code: Z42-10, nominal_torque_nm: 7, inertia_kgcm2: 0.02, size: Z42, ratio: 10}
  - {code: Z52-10, nominal_torque_nm: 15, inertia_kgcm2: 0.04, size: Z52, ratio: 10}
- table: |
    maker,Kennung,type,ratio,nominal torque,x
    Acme,Z42-10,planetary,10,7,2e-06
    Acme,Z52-10,planetary,10,15,4e-06
  refused: [missing_column, unknown_column]
- table: |
    ID,type,maker,ratio,nominal torque
    1,Z42-10,Acme,10,7
  entries:
  - {code: Z42-10, nominal_torque_nm: 7, size: Z42, ratio: 10}
- table: |
    code,maker,ratio,nominal torque,efficiency,inertia [kgm2],peak torque,backlash
    Z-4,Acme,4,3,0.93,2e-06,inf,9
    Z-16,Acme,16,7,0.86,0,NaN,0
    Z-5,Acme,5,3,1,2e-06,4,t.b.d.
  entries:
  - {code: Z-4, nominal_torque_nm: 3, backlash_arcmin: 9, inertia_kgcm2: 0.02, efficiency_percent: 93, size: Z, ratio: 4}
  - {code: Z-16, nominal_torque_nm: 7, efficiency_percent: 86, size: Z, ratio: 16}
  - {code: Z-5, nominal_torque_nm: 3, peak_torque_nm: 4, inertia_kgcm2: 0.02, efficiency_percent: 100, size: Z, ratio: 5}
- table: |
    code,maker,ratio,nominal torque,backlash
    Z-4,Acme,50,3,0
  entries:
  - {code: Z-4, nominal_torque_nm: 3, backlash_arcmin: 0, size: Z-4, ratio: 50}
- table: |
    Model,Rotor inertia (×10-4 kg·m2)
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, inertia_kgcm2: 13}
- table: |
    Model,Rotor inertia [lb-in-sec^2]
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, inertia_kgcm2: 14688.0277736}
- table: |
    Model,Rotor inertia oz-in-s2
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, inertia_kgcm2: 918.001735849}
- table: |
    Model,Rated torque (kg-cm)
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_torque_nm: 1.2748645}
- table: |
    Model,Rated torque in N m
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_torque_nm: 13}
- table: |
    Model,Rated torque in lb
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_torque_nm: 1.46880277736}
- table: |
    Model,Rated torque daNm
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_torque_nm: 130}
- table: |
    Model,Rated torque (N・m)
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_torque_nm: 13}
- table: |
    Model,Nenndrehzahl in min⁻¹
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_speed_rpm: 13}
- table: |
    Model,Rated speed tr/min
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_speed_rpm: 13}
- table: |
    Model,Rated speed {rad/s}
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, rated_speed_rpm: 124.140855612}
- table: |
    Model,thermal_tau_min
    Z-4,13
  kind: motors
  entries:
  - {designation: Z-4, thermal_time_constant_s: 780}
- table: |
    code,maker,ratio,nominal torque
    A1,Acme,1:10,50
    A2,Acme,1/5,40
    A3,Acme,7:1,40
  entries:
  - {code: A1, nominal_torque_nm: 50, size: A1, ratio: 10}
  - {code: A2, nominal_torque_nm: 40, size: A2, ratio: 5}
  - {code: A3, nominal_torque_nm: 40, size: A3, ratio: 7}
- table: |
    Model,Continuous curve [rpm:Ncm]
    Z-4,0:400; 3000:350
  kind: motors
  entries:
  - designation: Z-4
    continuous_curve:
    - {speed_rpm: 0, torque_nm: 4}
    - {speed_rpm: 3000, torque_nm: 3.5}
- table: |
    Model,Peak curve [rpm:pondm]
    Z-4,0:4
  kind: motors
  refused: [unclear_curve_units]
- table: |
    code,maker,ratio,max torque,max speed
    Z-1,Acme,10,50,6000
  entries:
  - {code: Z-1, peak_torque_nm: 50, max_input_speed_rpm: 6000, size: Z-1, ratio: 10}
- table: |
    code,maker,series,ratio,nominal torque
    PS60-003-S2,Parker,PS,3,99
    PS42-003-S2,Parker,PS,3,9
  entries:
  - {code: PS42-003-S2, nominal_torque_nm: 9, size: PS42-003-S2, ratio: 3}
- table: |
    code,maker,series,ratio,nominal torque
    PS60-003-S2,Parker,PS,3,99
    PS42-003-S2,Parker,PS,3,9
  keep_known: true
  entries:
  - {code: PS60-003-S2, nominal_torque_nm: 99, size: PS60-003-S2, ratio: 3}
  - {code: PS42-003-S2, nominal_torque_nm: 9, size: PS42-003-S2, ratio: 3}
- table: |
    code,maker,ratio,nominal torque
    Z1,甲,3,9
    Z2,乙,3,9
  entries:
  - {code: Z1, nominal_torque_nm: 9, size: Z1, ratio: 3}
  - {code: Z2, nominal_torque_nm: 9, size: Z2, ratio: 3}
- table: |
    code,maker,ratio,peak torque,Output torque [Nm]
    Z1,Acme,10,90,50
  refused: [unknown_column]
- table: |
    Nr,Ratio,Torque [Nm],Backlsh,Length,Efficiency,Weight
    Z1,10,40,3,0.12,high,2
    Z2,x,40,3,0.15,low,2
  map: {mas: Weight}
  set: {series: Z}
  refused: [column_unit_required, invalid_mapping, missing_column, not_a_number, unknown_column]
- table: |
    code,maker,ratio,nominal torque,Duty
    Z-1,Acme,10,60,S5
  refused: [unknown_column]
- table: |
    code,maker,ratio,nominal torque,Remarks
    Z-1,Acme,10,60,torque only for S5
  refused: [unknown_column]
- table: |
    code,maker,ratio,nominal torque,Remarks
    Z-1,Acme,10,60,S5 only
  refused: [unknown_column]
- table: |
    Ratings for intermittent duty (S5)
    code,maker,ratio,nominal torque
    Z-1,Acme,10,60
  refused: [unread_line]
- table: |
    code,maker,ratio,nominal torque,Max. acceleration torque,Max. torque
    Z-1,Acme,10,100,160,300
  refused: [duplicate_column]
- table: |
    code,maker,ratio,nominal torque,Max. acceleration torque,Max. torque
    Z-1,Acme,10,100,160,300
  map: {peak_torque: Max. acceleration torque}
  entries:
  - {code: Z-1, nominal_torque_nm: 100, peak_torque_nm: 160, size: Z-1, ratio: 10}
- table: |
    code,maker,ratio,nominal torque,n1 [rpm]
    Z-1,Acme,10,100,500
    Z-1,Acme,10,60,2800
  refused: [unknown_column]
- table: |
    code,maker,ratio,nominal torque,n1 [rpm]
    Z-1,Acme,10,100,500
    Z-1,Acme,10,60,2800
  map: {max_input_speed: n1}
  entries:
  - {code: Z-1 (no. 1), nominal_torque_nm: 100, max_input_speed_rpm: 500, size: Z-1, ratio: 10}
  - {code: Z-1 (no. 2), nominal_torque_nm: 60, max_input_speed_rpm: 2800, size: Z-1, ratio: 10}
- table: |
    Max torque = emergency stop torque
    code,maker,ratio,nominal torque,Max torque
    Z-1,Acme,10,100,300
  map: {emergency_torque: Max torque}
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 100, emergency_torque_nm: 300, size: Z-1, ratio: 10}
- table: |-
    code,maker,ratio,nominal torque,Max torque
    Z-1,Acme,10,100,300
    * Emergency stop only
  refused: [unread_line]
- table: |-
    code,maker,ratio,nominal torque,Max torque
    Z-1,Acme,10,100,300
    * Emergency stop only
  map: {emergency_torque: Max torque}
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;9999;9999;6000;
  refused: [impossible_rating]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;9999;9999;6000;
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;9999;9999;6000;
  keep: [ratings of Z-2]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
  - {code: Z-2, nominal_torque_nm: 9999, peak_torque_nm: 9999, max_input_speed_rpm: 6000, size: Z-2, ratio: 7}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;40;80;99999;1.3
  refused: [impossible_rating]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;40;80;99999;1.3
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;40;80;99999;1.3
  keep: [ratings of Z-2]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
  - {code: Z-2, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 99999, mass_kg: 1.3, size: Z-2, ratio: 7}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;90;80;6000;1.3
  refused: [impossible_rating]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;90;80;6000;1.3
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;90;80;6000;1.3
  keep: [ratings of Z-2]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
  - {code: Z-2, nominal_torque_nm: 90, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-2, ratio: 7}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;5000;8000;6000;1.3
  refused: [impossible_rating]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;5000;8000;6000;1.3
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max speed [rpm];Mass [kg]
    Z-1;Acme;5;40;80;6000;1.3
    Z-2;Acme;7;5000;8000;6000;1.3
  keep: [ratings of Z-2]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 80, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-1, ratio: 5}
  - {code: Z-2, nominal_torque_nm: 5000, peak_torque_nm: 8000, max_input_speed_rpm: 6000, mass_kg: 1.3, size: Z-2, ratio: 7}
- table: |
    Model;Rated torque [Nm];Max torque [%]
    Z-4;40;300
  kind: motors
  refused: [percentage_column]
- table: |
    Model;Rated torque [Nm];Max torque [%]
    Z-4;40;300
  kind: motors
  map: {'peak_torque [Nm]': 'Max torque [%]'}
  refused: [percentage_column]
- table: |
    Model;Rated torque [Nm];Max torque [%]
    Z-4;40;300
  kind: motors
  map: {peak_torque: 'Max torque [%]'}
  refused: [percentage_column]
- table: |
    Model;Rated torque [Nm];Supply [V];Bolt circle [mm]
    Z-4;1.3;3x400;Ø70
  kind: motors
  entries:
  - {designation: Z-4, bolt_circle_mm: 70, rated_torque_nm: 1.3, supply_v: 400}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Max. acceleration torque T2B [Nm]
    Z-1;Acme;5;40;120;60
  refused: [duplicate_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Max. acceleration torque T2B [Nm]
    Z-1;Acme;5;40;120;60
  map: {'peak_torque [Nm]': 'Max. acceleration torque T2B [Nm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 60, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Start/stop torque
    Z-1;Acme;5;40;120;60
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Start/stop torque
    Z-1;Acme;5;40;120;60
  map: {'peak_torque [Nm]': Start/stop torque}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 60, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];T2a [daNm]
    Z-1;Acme;5;40;120;6
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];T2a [daNm]
    Z-1;Acme;5;40;120;6
  map: {peak_torque: 'T2a [daNm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 60, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Reversing
    Z-1;Acme;5;40;120;25 Nm
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Reversing
    Z-1;Acme;5;40;120;25 Nm
  map: {nominal_torque: Reversing}
  entries:
  - {code: Z-1, nominal_torque_nm: 25, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Couple S1 [Nm]
    Z-1;Acme;5;40;120;20
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Couple S1 [Nm]
    Z-1;Acme;5;40;120;20
  map: {'nominal_torque [Nm]': 'Couple S1 [Nm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 20, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Torque at an input speed of 3000 r/min [Nm]
    Z-1;Acme;5;40;120;20
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Torque at an input speed of 3000 r/min [Nm]
    Z-1;Acme;5;40;120;20
  map: {'nominal_torque [Nm]': 'Torque at an input speed of 3000 r/min [Nm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 20, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Nominal input speed;Thermal speed limit [rpm]
    Z-1;Acme;5;40;120;3000;2000
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Radial force [N];Radial force for 30000 h [N]
    Z-1;Acme;5;40;120;900;700
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    ;;i;T2N;T2Not
    Z-1;Acme;5;40;120
  refused: [group_heading]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    ;;i;T2N;T2Not
    Z-1;Acme;5;40;120
  map: {emergency_torque: 'Max torque [Nm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, emergency_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    ;;;;Not-Aus
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  refused: [group_heading]
- table: |
    ;;;;Not-Aus
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  map: {emergency_torque: 'Max torque [Nm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, emergency_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque (E-stop) [Nm]
    Z-1;Acme;5;40;120
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque (E-stop) [Nm]
    Z-1;Acme;5;40;120
  map: {emergency_torque: 'Max torque (E-stop) [Nm]'}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, emergency_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Accel torque
    Z-1;Acme;5;40;120;60 (50)
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Emergency stop torque
    Z-1;Acme;5;40;120;100
  refused: [impossible_rating]
- table: |
    Model;Maker;Ratio;Rated torque
    ;;i;T2B
    Z-1;Acme;5;60
  refused: [group_heading]
- table: |
    ;;;;;Input shaft
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Radial force [N]
    Z-1;Acme;5;40;120;500
  refused: [group_heading]
- table: |
    ;;;;;Static
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Radial force [N]
    Z-1;Acme;5;40;120;500
  refused: [group_heading]
- table: |
    Ratings at 40 % duty cycle
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Ratings at 40 % duty cycle
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: [Ratings at 40 % duty cycle]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Ratings at 40 % duty cycle
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Ratings at 40 % duty cycle
  keep: [Ratings at 40 % duty cycle]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    ED 40 %
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    ED 40 %
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: [ED 40 %]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    ED 40 %
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    ED 40 %
  keep: [ED 40 %]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Operating mode: S5
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Operating mode: S5
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: ['Operating mode: S5']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Operating mode: S5
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Operating mode: S5
  keep: ['Operating mode: S5']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    S5
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    S5
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: [S5]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    S5
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    S5
  keep: [S5]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Not suitable for continuous operation
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: [Not suitable for continuous operation]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Not suitable for continuous operation
  keep: [Not suitable for continuous operation]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    With keyway: 70 %
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    With keyway: 70 %
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: ['With keyway: 70 %']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    With keyway: 70 %
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    With keyway: 70 %
  keep: ['With keyway: 70 %']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Drehmomente gelten für Zyklusbetrieb
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: [Drehmomente gelten für Zyklusbetrieb]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Drehmomente gelten für Zyklusbetrieb
  keep: [Drehmomente gelten für Zyklusbetrieb]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    * for continuous operation reduce torque by 30 %
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    * for continuous operation reduce torque by 30 %
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: ['* for continuous operation reduce torque by 30 %']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    * for continuous operation reduce torque by 30 %
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    * for continuous operation reduce torque by 30 %
  keep: ['* for continuous operation reduce torque by 30 %']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Torques apply at 100 rpm input speed
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Torques apply at 100 rpm input speed
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: [Torques apply at 100 rpm input speed]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Torques apply at 100 rpm input speed
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Torques apply at 100 rpm input speed
  keep: [Torques apply at 100 rpm input speed]
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Peak torque: max. 1000 cycles in life
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Peak torque: max. 1000 cycles in life
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  keep: ['Peak torque: max. 1000 cycles in life']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Peak torque: max. 1000 cycles in life
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Peak torque: max. 1000 cycles in life
  keep: ['Peak torque: max. 1000 cycles in life']
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];ED [%]
    Z-1;Acme;5;40;120;40
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];ED [%]
    Z-4;1.3;3.9;0.3;40
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Operation
    Z-1;Acme;5;40;120;cyclic
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Operation
    Z-4;1.3;3.9;0.3;cyclic
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Time rating
    Z-1;Acme;5;40;120;15 min
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Time rating
    Z-4;1.3;3.9;0.3;15 min
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Cooling
    Z-1;Acme;5;40;120;water
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Cooling
    Z-4;1.3;3.9;0.3;water
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Notes
    Z-1;Acme;5;40;120;80 % of the torque if keyed
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Notes
    Z-4;1.3;3.9;0.3;80 % of the torque if keyed
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
    Subject to change
  skip_bad_rows: true
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    High torque gearboxes, 10 to 500 Nm, 97 % efficiency
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  refused: [unread_line]
- table: |
    Ratings for S1, 100 % duty, at 40 °C
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Duty cycle [%];IP rating
    Z-1;Acme;5;40;120;100;IP65
  refused: [unknown_column, unread_line]
- table: |
    ;;;Continuous duty;Cyclic duty
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;5;40;120
  refused: [group_heading]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Breakaway torque [Nm];Clamping screw torque [Nm]
    Z-1;Acme;5;40;120;5;14
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Radial force;Frame;Efficiency at rated torque;Shock torque [Nm]
    Z-1;Acme;5;40;120;500;60;97;200
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Description
    Z-1;Acme;5;40;120;High torque, reduced backlash
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, size: Z-1, ratio: 5}
- table: |
    Heavy duty series, 20 % more torque
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Customs duty [%];Screw torque;Shaft
    Z-1;Acme;5;40;120;3.7;14;S2
  refused: [unknown_column, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Max. acceleration torque
    ;;i;T2N;T2α;T2B
    Z-1;Acme;5;40;120;120
  refused: [duplicate_column, group_heading]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];F2RMax [N];jt [arcmin];m [kg]
    Z-1;Acme;5;40;120;2800;4;1.9
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, radial_force_n: 2800, backlash_arcmin: 4, mass_kg: 1.9, size: Z-1,
    ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm]
    Z-1;Acme;0.0486;40;120
  refused: [not_a_reduction]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Stall torque [Nm]
    Z-4;1.3;3.9;0.3;3.9
  kind: motors
  refused: [locked_rotor_torque]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Max speed [Hz]
    Z-4;1.3;3.9;0.3;400
  kind: motors
  refused: [electrical_unit]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Rated power [kVA]
    Z-4;1.3;3.9;0.3;0.9
  kind: motors
  refused: [electrical_unit]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Inertia with brake [kgcm2];Brake torque
    Z-4;1.3;3.9;0.3;0.4;1.5
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Inertia with brake [kgcm2];Brake torque
    Z-4;1.3;3.9;0.3;0.4;1.5
  kind: motors
  map: {inertia: Inertia with brake}
  entries:
  - {designation: Z-4, rated_torque_nm: 1.3, peak_torque_nm: 3.9, inertia_kgcm2: 0.4, brake_torque_nm: 1.5}
- table: |
    Model;Continuous torque
    Z-4;1.3
  kind: motors
  entries:
  - {designation: Z-4, standstill_torque_nm: 1.3}
- table: |
    Model;Continuous torque [Nm];Stall torque
    Z-4;1.3;1.5
  kind: motors
  entries:
  - {designation: Z-4, rated_torque_nm: 1.3, standstill_torque_nm: 1.5}
- table: |
    Model;Maker;Ratio;T2N [MNm];T2B [mNm]
    Z-1;Acme;5;0.001;2000000
  entries:
  - {code: Z-1, nominal_torque_nm: 1000, peak_torque_nm: 2000, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];W
    Z-1;Acme;5;40;120;3
  map: {'mass [lb]': column F}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, mass_kg: 1.36077711, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];W
    Z-1;Acme;5;40;120;3
  saved_map: {'mass [lb]': W}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, mass_kg: 1.36077711, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];
    Z-1;Acme;5;40;120;3
  map: {'mass [lb]': column F}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, mass_kg: 1.36077711, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];
    Z-1;Acme;5;40;120;3
  saved_map: {'mass [lb]': column F of 6}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 120, mass_kg: 1.36077711, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];Len;W
    Z-1;Acme;5;40;120;60;3
  saved_map: {'mass [lb]': column F}
  refused: [invalid_mapping, unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Max torque [Nm];;
    Z-1;Acme;5;40;120;60;3
  saved_map: {'mass [lb]': column F of 6}
  refused: [invalid_mapping, unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Inertia [kgcm2];Stall torque
    Z-4;1.3;3.9;0.3;3.9
  kind: motors
  map: {standstill_torque: Stall torque}
  entries:
  - {designation: Z-4, rated_torque_nm: 1.3, peak_torque_nm: 3.9, inertia_kgcm2: 0.3, standstill_torque_nm: 3.9}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Thermal power [kW];Wärmegrenzleistung;Max input torque [Nm];Pt
    Z-1;Acme;5;40;64;0.6;0.6;80;0.6 kW
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Thermal power [kW];Wärmegrenzleistung;Max input torque [Nm];Pt
    Z-1;Acme;5;40;64;0.6;0.6;80;0.6 kW
  keep: ['Thermal power [kW]', Wärmegrenzleistung, 'Max input torque [Nm]', Pt]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Avviamenti;Service factor;Ambient temperature;Max motor shaft [mm]
    Z-1;Acme;5;40;64;300;0.8;0 to 30;14
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Avviamenti;Service factor;Ambient temperature;Max motor shaft [mm]
    Z-1;Acme;5;40;64;300;0.8;0 to 30;14
  keep: [Avviamenti, Service factor, Ambient temperature, 'Max motor shaft [mm]']
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, size: Z-1, ratio: 5}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Stages;Ratio;Clamping torque [Nm];Max motor weight [kg]
    K1;acme-z;060;60;75;14;1;3-10;0.5;1
  kind: kits
  refused: [unknown_column]
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Stages;Ratio;Clamping torque [Nm];Max motor weight [kg]
    K1;acme-z;060;60;75;14;1;3-10;0.5;1
  kind: kits
  keep: [Stages, Ratio, 'Clamping torque [Nm]', 'Max motor weight [kg]']
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Remarks;Gearbox;Bushing bore [mm];Description
    K1;acme-z;060;60;75;14;not with Z-25;Z-5;11;for 1-stage units
  kind: kits
  refused: [unknown_column]
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Remarks;Gearbox;Bushing bore [mm];Description
    K1;acme-z;060;60;75;14;not with Z-25;Z-5;11;for 1-stage units
  kind: kits
  keep: [Gearbox, 'Bushing bore [mm]', Remarks, Description]
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14}
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Max speed at 230 V [rpm];Max load inertia;Torque at rated current
    M-1;1.3;3.9;3400;9;0.1
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Max speed at 230 V [rpm];Max load inertia;Torque at rated current
    M-1;1.3;3.9;3400;9;0.1
  kind: motors
  keep: ['Max speed at 230 V [rpm]', Max load inertia, Torque at rated current]
  entries:
  - {designation: M-1, rated_torque_nm: 1.3, peak_torque_nm: 3.9}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Article no.;Price [EUR];Oil [ml];Shaft length [mm];Operating temperature
    Z-1;Acme;5;40;64;71;400;20;28;-25…90
  refused: [unknown_column]
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Description;Weight [kg];Pilot depth [mm];Motor;Price
    K1;acme-z;060;60;75;14;Adapter kit;0.3;4;M-1;90
  kind: kits
  refused: [unknown_column]
- table: |
    Model;Rated torque [Nm];Peak torque [Nm];Rated current [A];Kt [Nm/A];Ke_V_per_krpm;R_ohm;Poles;Cogging torque [Nm]
    M-1;1.3;3.9;2;0.6;40;3;8;0.02
  kind: motors
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max. cycles per hour
    Z-1;Acme;5;40;64;1000
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, peak_cycles_per_hour: 1000, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Cycles/h
    Z-1;Acme;5;40;64;1000
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, peak_cycles_per_hour: 1000, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Zyklen pro Stunde
    Z-1;Acme;5;40;64;1000
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, peak_cycles_per_hour: 1000, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Max cycles [1/h]
    Z-1;Acme;5;40;64;1000
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, peak_cycles_per_hour: 1000, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Starts per hour
    Z-1;Acme;5;40;64;300
  map: {peak_cycles_per_hour: Starts per hour}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, peak_cycles_per_hour: 300, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Starts per hour
    Z-1;Acme;5;40;64;300
  map: {'peak_cycles_per_hour [1/h]': Starts per hour}
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, peak_cycles_per_hour: 300, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Exact ratio
    Z-1;Acme;5;40;64;5.25
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque;Max speed;Weight [lb]
    Z-1;Acme;5;350;6000;2.9
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque;Max speed;Weight [lb]
    Z-1;Acme;5;350;6000;2.9
  map: {'nominal_torque [lb-in]': Nominal torque}
  entries:
  - {code: Z-1, nominal_torque_nm: 39.5446901597, max_input_speed_rpm: 6000, mass_kg: 1.315417873, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque;Max speed;Length
    Z-1;Acme;5;350;6000;2.4 in
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque;Max speed;Length
    Z-1;Acme;5;350;6000;2.4 in
  map: {'nominal_torque [lb-in]': Nominal torque}
  entries:
  - {code: Z-1, nominal_torque_nm: 39.5446901597, max_input_speed_rpm: 6000, length_mm: 60.96, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque;Max speed;Width [in]
    Z-1;Acme;5;350;6000;2.4
  refused: [column_unit_required, unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque;Max speed;Width [in]
    Z-1;Acme;5;350;6000;2.4
  map: {'nominal_torque [lb-in]': Nominal torque}
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Inch series (lb-in)
    Z-2;Acme;5;350;560
  skip_bad_rows: true
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Peak torque permissible for 30000 revolutions of the output shaft
    Z-2;Acme;5;350;560
  skip_bad_rows: true
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Note;for S1;and shocks;or reversal;as usual;reduce the torque by 30 %
    Z-2;Acme;5;350;560
  skip_bad_rows: true
  refused: [unread_line, wrong_cell_count]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Note;reduce the torque by;30 %
    Z-2;Acme;5;350;560
  skip_bad_rows: true
  refused: [field_required, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Pth = 0.6 kW
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;Pth = 0.6 kW
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    couple réduit de 30 %
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;couple réduit de 30 %
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    连续运行时扭矩降低30%
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;连续运行时扭矩降低30%
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Coppie valide per servizio S5
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;Coppie valide per servizio S5
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Max. motor weight 3 kg
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;Max. motor weight 3 kg
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    continuous torque 25 Nm
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;continuous torque 25 Nm
  refused: [unknown_column]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;5;40;64
    Max. ambient temperature 30 °C
  refused: [unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Remarque
    Z-1;Acme;5;40;64;Max. ambient temperature 30 °C
  refused: [unknown_column]
- table: |
    Ratios 3 to 100, torque 5 to 800 Nm, edition 03/2025
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Description;Flange [mm];D1
    Z-1;Acme;5;40;64;High speed gearbox, 40 Nm, 6000 rpm;60;16
  refused: [unknown_column, unread_line]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    1-stage
    Z-1;Acme;5;40;64
    2-stage
    Z-2;Acme;25;40;64

    Subject to change without notice
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, size: Z-1, ratio: 5}
  - {code: Z-2, nominal_torque_nm: 40, peak_torque_nm: 64, size: Z-2, ratio: 25}
- table: |-
    Model;Rated torque [Nm];Peak torque [Nm]
    M-1;1.3;3.9
    Subject to change
  kind: motors
  entries:
  - {designation: M-1, rated_torque_nm: 1.3, peak_torque_nm: 3.9}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Note
    Z-1;Acme;5;40;64;S5 only
  keep: [Note]
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Note
    Z-1;Acme;5;40;64;S5 only
  keep: [Note, 'seen: S5 only']
  entries:
  - {code: Z-1, nominal_torque_nm: 40, peak_torque_nm: 64, size: Z-1, ratio: 5}
- table: |
    Model;Maker;Ratio;Nominal torque Nm (lb-in)
    Z-1;Acme;5;40 (354)
  refused: [column_unit_required]
- table: |
    Model;Maker;Ratio;Nominal torque Nm (lb-in)
    Z-1;Acme;5;40 (30)
  refused: [column_unit_required]
- table: |
    Model;M0 [Nm];Mn [Nm];Mmax [Nm];nn;nmax;Hole [mm]
    M-1;1.6;1.3;3.9;3000;6000;4-Ø5.5
  kind: motors
  entries:
  - {designation: M-1, hole_diameter_mm: 5.5, rated_torque_nm: 1.3, peak_torque_nm: 3.9, rated_speed_rpm: 3000, max_speed_rpm: 6000,
    standstill_torque_nm: 1.6}
- table: |
    Kit;Series;Size;Pilot;Bolt circle;Bore;Thread
    K1;acme-z;060;60;75;14;M5x12
  kind: kits
  entries:
  - {code: K1, series: acme-z, size: '060', pilot_diameter_mm: 60, bolt_circle_mm: 75, shaft_diameter_mm: 14, thread_mm: 5}
- table: |
    Model;Rated torque
    M-1;1.3
    M-1;1.4
  kind: motors
  refused: [duplicate_motor]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm]
    Z-1;Acme;3,4;40.5;64
  refused: [ambiguous_ratio]
- table: |
    Model;Maker;Ratio;Nominal torque [Nm];Peak torque [Nm];Backlash [?]
    Z-1;Acme;5;40;64;0.5
  refused: [column_unit_required]
- table: |
    Model,Maker,Ratio,T2N,T2B
    Z-1,Acme,5,40,
    Z-2,Acme,5,1,200,
  refused: [wrong_cell_count]
