# Made-up bills. `release` is the result of release 1.0. Where the result differs, `now` has it, with its reason:
# `prose` names the kind of prose that is no longer interpreted.
descriptions:
- bill: |
    Level,Description,Qty
    1,Planetary gearbox PS90-010-S2/MU90-085 greased for life,1
  release:
    parts: [gearbox PS90-010-S2/MU90-085 confirm]
- bill: |
    Level,Description,Qty
    1,"GEARBOX,PLE080-010,I=10",1
  release:
    parts: [gearbox PLE080-010 confirm]
- bill: |
    Level,Description,Qty
    1,"Getriebe PLS 115 HP - 16 / NX420 - OP 2, lackiert",1
  release:
    parts: [gearbox PLS 115 HP - 16 / NX420 - OP 2 confirm]
- bill: |
    Level,Description,Qty
    1,Gearbox for X axis (PLE080-010),1
  release:
    parts: [gearbox PLE080-010 confirm]
- bill: |
    Level,Description,Qty
    1,Gearbox PLN090-010 (reduced backlash),1
  release:
    parts: [gearbox PLN090-010 (reduced backlash) confirm]
- bill: |
    Level,Description,Qty
    1,Gearbox PS90-010-S2 with kit MU90-085,1
  release:
    parts: [gearbox PS90-010-S2/MU90-085 confirm]
- bill: |
    Level,Description,Qty
    1,Servo motor NX420EAP for PS90-010-S2,1
  release:
    parts: [motor NX420EAP]
- bill: |
    Level,Description,Qty
    1,Servomotor 1FK7032-2AK71-1CH0 mit Stecker,1
  release:
    parts: [motor 1FK7032-2AK71-1CH0]
- bill: |
    Level,Description,Qty
    1,Mounting kit MU90-085 for NX420EAP,1
  release:
    parts: [adapter MU90-085]
- bill: |
    Level,Description,Qty
    1,NX420EAP keyed shaft,1
  release:
    parts: [motor NX420EAP]
- bill: |
    Level,Description,Qty
    1,Gearbox assembly PLE080-010,1
  release:
    parts: [gearbox PLE080-010 confirm]
- bill: |
    Level,Description,Qty
    1,NEMA 23,1
  release:
    parts: [motor NEMA 23]
- bill: |
    Level,Description,Qty
    1,Motor terminal box,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,Gearbox flange,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,Power cable for NX420EAP,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,NX420EAP cable 5 m,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,Bracket PS90-010-S2,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,Motorkabel 5 m,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,Channel U45 x 20,1
  release:
    parts: [other]
- bill: |
    Level,Description,Qty
    1,Stirnradgetriebemotor R37,1
  release:
    parts: [unknown]
- bill: |
    Level,Description,Qty
    1,Spare PS90-011-S2,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,Neugart WPLE080-010,,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,alpha NP025S-MF1-5,,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,SIMOTICS S 1FL6064-1AC61-2AA1,,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,Servo XY1003,,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,Fan motor,,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,"Bought part, gearbox",,1
  release:
    parts: [unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,X,Acme QX12B-7C4,,1
  release:
    parts: [motor, unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,X,Acme QX12B-7C4,,1
  release:
    parts: [motor approved, gearbox approved, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,X,Hex screw M8x30x1.5,,1
  release:
    parts: [motor, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,X,Kinetix 5500 drive 2198-H008,,1
  release:
    parts: [other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Cable for AM8052-0J10-0000,,1
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,"MTR,SERVO,750W",,1
    2,H,Hose 5 mtr,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,"GBX,PLANETARY,10:1",,1
    2,H,Hose 5 mtr,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,SEW KA47 DRN80M4,,1
    2,H,Hose 5 mtr,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Servoantrieb 3 Nm,,1
    2,H,Hose 5 mtr,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Kegelrad-Getr. i=2,,1
    2,H,Hose 5 mtr,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Vorstufe i=3,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Bevel box 2:1,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Right angle stage,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown]
motor_rows:
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Servo motor 1FK7022-5AK71-1LG0,,1
  release:
    parts: [gearbox rejected, motor rejected]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,,NEMA23,1
  release:
    parts: [gearbox rejected, motor rejected]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,,NX420EAP:1,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Parker_NX420EAP_Default<1>,,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,"MOTOR,SERVO,NX420EAP",,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Belt motor with brake NX420EAP,,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Beckhoff_AM8052-0J10-0000.stp,,1
  release:
    parts: [gearbox rejected, motor rejected]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,"MOTOR,AM8052-0J10-0000,400V",,1
  release:
    parts: [gearbox rejected, motor rejected]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor AM8052-0J10-0000 (was NX420EAP),,1
  release:
    parts: [gearbox rejected, motor rejected]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor NX420EAP or AM8052-0J10-0000,,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Servo motor (replaces NX420EAP),VPL-B1653C-PJ12AA,1
  release:
    parts: [gearbox confirm, unknown]
  now:
    parts: [gearbox confirm, motor confirm]
  change: The code now counts as the row's own, and conflicts with its order code.
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Servo motor NX420EAP,4711,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Servo motor VPL-B1653C-PJ12AA,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,"Servo motor, successor of NX420EAP",,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Dummy NX420EAP,,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,NX420EAP Attrappe,,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor NX420EAP cable,,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor cable,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Heat sink NX420EAP,,1
  release:
    parts: [gearbox confirm, other]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    1,B,Station,,1
    2,H,,PLE060-005,1
    2,N,,1FK7022-5AK71-1LG0,1
  release:
    parts: [gearbox approved, motor approved, gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox PS90-005-S2/MU90-085,,1
    2,M,"Motor NX420EAP, shaft 24 mm",,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox PS90-005-S2/MU90-085 i5,,1
    2,M,"Motor NX420EAP, shaft 19 mm",,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox PS90-005-S2/MU90-085,,1
    2,M,Servomotor NX420EAP Sonderwelle D24,,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox PS90-005-S2/MU90-085 i10,,1
    2,M,Motor NX420EAP,,1
  release:
    parts: [gearbox confirm, motor confirm]
gearbox_rows:
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,
    1.2,P1-2,Gearbox PS90-010-S2,PS90-005-S2/MU90-085,1,
  release:
    parts: [motor confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,Planetary PS90-005-S2/MU90-085 w/ pinion,,1
  release:
    parts: [motor approved, gearbox approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,"GEARBOX,PLANETARY,PS90-005-S2/MU90-085,5:1",,1
  release:
    parts: [motor approved, gearbox approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,PS90-005-S2/MU90-085_Default,,1
  release:
    parts: [motor approved, gearbox approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,Gearbox PS90-005-S2/MU90-085,NP025S-MF1-5,1
  release:
    parts: [motor confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,Gearbox i=50,PS90-005-S2/MU90-085,1
  release:
    parts: [motor confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,Gearbox for AM8052-0J10-0000,PS90-005-S2/MU90-085,1
  release:
    parts: [motor confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,M,Motor,NX420EAP,1
    2,G,,PLS 90 HP - 5 / NX620 - OP 2,1
  release:
    parts: [motor rejected, gearbox rejected]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Getriebe für SEW CMP63,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox NEMA 34,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,"Gearbox, input bore 14",PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,"Gearbox, input bore 19",PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox for belt B2,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearhead 10 TO 1,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Configuration
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,i=10
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Configuration
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,Ratio 5
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,"Gearbox, output shaft 32 mm",PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,"Gearbox, glatte Welle",PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
  now:
    parts: [gearbox approved, motor approved]
  prose: a smooth or keyed shaft, in words
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,"Gearbox, keyed shaft 22 mm",PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox approved, motor approved]
pairs_and_kits:
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,
    1.2,P1-2,,AM8042-0E10-0000,1,
    1.3,P1-3,,PS90-005-S2/MU90-085,1,
    1.4,P1-4,,PS90-005-L2/MU90-085,1,
  release:
    parts: [motor confirm, motor confirm, gearbox confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,
    1.2,P1-2,Servo motor XY-1,,1,
    1.3,P1-3,,PS90-005-S2/MU90-085,1,
  release:
    parts: [motor confirm, unknown, gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,
    1.2,P1-2,Worm gearbox WG-1,,1,
    1.3,P1-3,,PS90-005-S2/MU90-085,1,
  release:
    parts: [motor confirm, unknown, gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,Servo motor XY-1,,1,
    1.2,P1-2,,PS90-005-S2/MU90-085,1,
  release:
    parts: [unknown, gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,PS90-005-S2/MU90-085,1,
  release:
    parts: [gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,
    1.2,P1-2,,PS90-005-S2/MU90-085,2,
  release:
    parts: [motor confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,
    1.2,P1-2,,PS90-005-S2,1,
  release:
    parts: [motor confirm, gearbox confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,NX420EAP,1,x
    1.2,P1-2,,PS90-005-S2/MU90-085,1,y
  release:
    parts: [motor, gearbox confirm]
- bill: |
    Item,Order code,Qty
    G,PS90-005-S2,4
    M,NX420EAP,4
    K,MU90-085,4
  release:
    parts: [gearbox approved, motor approved, adapter approved]
- bill: |
    Item,Order code,Total qty
    G,PS90-005-S2,4
    M,NX420EAP,4
    K,MU90-085,4
  release:
    parts: [gearbox approved, motor approved, adapter approved]
- bill: |
    Item,Order code,Qty
    G,PS90-005-S2,4
    M,NX420EAP,4
    K,MU90-085,1
  release:
    parts: [gearbox confirm, motor confirm, adapter confirm]
- bill: |
    Item,Order code,Total qty
    G,PS90-005-S2,4
    M,NX420EAP,4
    K,MU90-085,1
  release:
    parts: [gearbox confirm, motor confirm, adapter confirm]
- bill: |
    Item,Order code,Qty
    G,PS90-005-S2,4
    M,NX420EAP,1
    K,MU90-085,4
  release:
    parts: [gearbox confirm, motor confirm, adapter confirm]
- bill: |
    Item,Order code,Total qty
    G,PS90-005-S2,4
    M,NX420EAP,1
    K,MU90-085,4
  release:
    parts: [gearbox confirm, motor confirm, adapter confirm]
- bill: |
    Item,Order code,Qty
    G,PS90-005-S2/MU90-085,4
    M,NX420EAP,4
    K,MU60-001,4
  release:
    parts: [gearbox confirm, motor confirm, adapter]
- bill: |
    Item,Order code,Total qty
    G,PS90-005-S2/MU90-085,4
    M,NX420EAP,4
    K,MU60-001,4
  release:
    parts: [gearbox confirm, motor confirm, adapter]
- bill: |
    Level,Item,Description,Order code,Qty
    0,T,Machine,,1
    1,A,Option,,0
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,AM8052-0J10-0000,1
  release:
    parts: [gearbox, motor]
- bill: |
    Item,Order code,Qty,Location
    G,PS90-005-S2/MU90-085,1,X
    M,NX420EAP,1,Y
  release:
    parts: [gearbox confirm, motor]
- bill: |
    Item,Order code,Qty,Path
    G,PS90-005-S2/MU90-085,1,Top/X/G
    M,NX420EAP,1,Top/X/M
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Item,Order code,Qty
    ,AXIS X,
    G,PS90-005-S2/MU90-085,1
    ,AXIS Y,
    M,NX420EAP,1
  release:
    parts: [other, gearbox confirm, other, motor confirm]
- bill: |-
    Parent,Child,Qty
    T,NX420EAP,1
    U,PS90-005-S2/MU90-085,2
  several_tops: true
  release:
    parts: [motor, gearbox confirm]
unread_columns:
- bill: |
    Level,Item,Description,Order code,Qty,Torque [Nm]
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,400
    2,M,Motor,NX420EAP,1,
    2,S,Screw,,4,
  release:
    parts: [gearbox confirm, motor confirm, other]
- bill: |
    Level,Item,Description,Order code,Qty,Load mass [kg]
    1,A,Station,,1,400
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
    2,S,Screw,,4,
  release:
    parts: [gearbox confirm, motor confirm, other]
- bill: |
    Level,Item,Description,Order code,Qty,Mmax
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,400
    2,S,Screw,,4,
  release:
    parts: [gearbox confirm, motor confirm, other]
- bill: |
    Level,Item,Description,Order code,Qty,Torque [Nm]
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,400
    2,M,Motor,NX420EAP,1,
    2,S,Screw,,4,
  own_headings: [Torque]
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,Torque [Nm]
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
    2,S,Screw,,4,400
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,Weight [kg]
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,400
    2,M,Motor,NX420EAP,1,
    2,S,Screw,,4,
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,Find No.
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,400
    2,M,Motor,NX420EAP,1,
    2,S,Screw,,4,
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,Supplier code
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,AM8052-0J10-0000
    1,B,Station,,1,
    2,X,Bought part,,1,PS90-005-S2/MU90-085
  release:
    parts: [gearbox confirm, motor confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty,Supplier code
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,AM8052-0J10-0000
    1,B,Station,,1,
    2,X,Bought part,,1,PS90-005-S2/MU90-085
  own_headings: [Supplier code]
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,SW-File Name(File Name)
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,AM8052-0J10-0000
    1,B,Station,,1,
    2,X,Bought part,,1,PS90-005-S2/MU90-085
  release:
    parts: [gearbox confirm, motor confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty,SW-File Name(File Name)
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,AM8052-0J10-0000
    1,B,Station,,1,
    2,X,Bought part,,1,PS90-005-S2/MU90-085
  own_headings: [SW-File Name(File Name)]
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,Remarks
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,AM8052-0J10-0000
    1,B,Station,,1,
    2,X,Bought part,,1,PS90-005-S2/MU90-085
  release:
    parts: [gearbox confirm, motor confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty,Remarks
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,AM8052-0J10-0000
    1,B,Station,,1,
    2,X,Bought part,,1,PS90-005-S2/MU90-085
  own_headings: [Remarks]
  release:
    parts: [gearbox approved, motor approved, other]
- bill: |
    Level,Item,Description,Order code,Qty,Bemerkung
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,Sonderwelle
  release:
    parts: [gearbox confirm, motor confirm]
  now:
    parts: [gearbox approved, motor approved]
  prose: a remark that calls the part special
- bill: |
    Level,Item,Description,Order code,Qty,Dimensions
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,shaft 24 x 50 mm
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Size
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,Ø24x50
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Status
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,Deleted
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Löschkennzeichen
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,X
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Suppressed
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,Yes
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,2019-12-31
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Gültig bis
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,31.12.2019
  release:
    parts: [gearbox confirm, motor confirm]
titles_lines_and_sheets:
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      Station 2:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
  release:
    parts: [gearbox confirm, motor confirm]
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      Station 2:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
  own_headings: [Station 2]
  release:
    parts: [gearbox approved, motor approved]
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      Station 2:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
  sheet: Station 1
  release:
    parts: [gearbox approved, motor approved]
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      Data:
      - [Item, 'Torque [Nm]']
      - [G, 400]
  sheet: Station 1
  release:
    parts: [gearbox confirm, motor confirm]
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      Data:
      - [Item, 'Torque [Nm]']
      - [G, 400]
  own_headings: [Data]
  release:
    parts: [gearbox approved, motor approved]
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      History:
      - [Date, Change]
      - [May, Released]
  release:
    parts: [gearbox approved, motor approved]
- bill:
    sheets:
      Station 1:
      - [Level, Item, Description, Order code, Qty]
      - [1, A, Station, '', 1]
      - [2, G, Gearbox, PS90-005-S2/MU90-085, 1]
      - [2, M, Motor, NX420EAP, 1]
      History:
      - [Date, Change]
      - [May, Released]
  own_headings: [History]
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Load: 400 Nm at 100 rpm
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
    2,X,Feed screw motor AM8052-0J10-0000,,1
  release:
    parts: [gearbox confirm, motor confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    ,,special output shaft per drawing 4711,,
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, other, motor confirm]
  now:
    parts: [gearbox approved, other, motor approved]
  prose: a remark that calls the part special
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    ,,Ambient 60 °C,,
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, other, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    3,,Rework: shaft shortened,,
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox confirm, other, motor confirm]
  now:
    parts: [gearbox approved, other, motor approved]
  prose: a rework that is listed below the part
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    ,,deliver with the frame,,
    2,M,Motor,NX420EAP,1
  release:
    parts: [gearbox approved, other, motor approved]
validity:
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,31-DEC-19
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,31-DEC-19
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,31-Dec-2019
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,31-Dec-2019
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,12/31/19
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,12/31/19
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,2019-12-31T00:00
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,2019-12-31T00:00
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,31-DEC-99
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,31-DEC-99
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,2099-12-31
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,2099-12-31
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty,Disable Date
    1,A,Station,,1,2019-12-31
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Disable Date
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,2019-12-31
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Status
    1,A,Station,,1,Obsolete
    2,G,Gearbox,PS90-005-S2/MU90-085,1,
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Status
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,Obsolete
    2,M,Motor,NX420EAP,1,
  release:
    parts: [gearbox confirm, motor confirm]
loads:
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,PS90-005-S2/MU90-085,1,
    1.2,P1-2,Servo motor XY-1,,1,
    1.3,P1-3,,NX420EAP,1,
  loads: |-
    item,speed,torque,motor
    1.1,100,10,NX420EAP
  release:
    parts: [gearbox approved, unknown, motor confirm]
- bill: |
    Level,Item,Description,Part No,Qty,Pair
    1,A1,Station,,1,
    1.1,P1-1,,PS90-005-S2/MU90-085,1,
    1.2,P1-2,Servo motor XY-1,,1,
  loads: |-
    item,speed,torque,motor
    1.1,100,10,NX420EAP
  release:
    parts: [gearbox confirm, unknown]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  loads: |
    Item,Torque [Nm],Speed [rpm],Order code
    G,10,100,PS115-005-S2
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Station,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  loads: |
    Item,Torque [Nm],Speed [rpm],Order code
    G,10,100,PS90-005-S2
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Hoist,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  loads: |-
    Item,Mass,Pinion diameter,Distance,Move time,Pause,Orientation
    G,50,80,1000,2,2,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Hoist,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  loads: |-
    Item,Mass,Pinion diameter,Distance,Move time,Pause,Orientation
    G,50,80,1000,2,2,horizontal
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Level,Item,Description,Order code,Qty,Station
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,Pallet lift
    2,M,Motor,NX420EAP,1,Pallet lift
  loads: |-
    Item,Mass,Pinion diameter,Distance,Move time,Pause
    G,50,80,1000,2,2
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Axis
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,Z
    2,M,Motor,NX420EAP,1,Z
  loads: |-
    Item,Mass,Pinion diameter,Distance,Move time,Pause
    G,50,80,1000,2,2
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty,Valid to
    1,A,Station,,1,
    2,G,Gearbox,PS90-005-S2/MU90-085,1,9999-12-31
    2,M,Motor,NX420EAP,1,9999-12-31
  loads: |-
    Item,Mass,Pinion diameter,Distance,Move time,Pause
    G,50,80,1000,2,2
  release:
    parts: [gearbox approved, motor approved]
  now:
    parts: [gearbox confirm, motor confirm]
  change: The load states no orientation.
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Oven conveyor 80 °C,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  loads: |-
    Item,Speed,Torque,Ambient
    G,100,5,
  release:
    parts: [gearbox confirm, motor confirm]
- bill: |
    Level,Item,Description,Order code,Qty
    1,A,Oven conveyor 80 °C,,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1
    2,M,Motor,NX420EAP,1
  loads: |-
    Item,Speed,Torque,Ambient
    G,100,5,25
  release:
    parts: [gearbox approved, motor approved]
trees:
- bill: |
    Item,Description,Qty
    X,Axis X,3
    M,   Motor NX420EAP,1
    Y,Axis Y,1
    G,   Gearbox PS90-005-S2/MU90-085,1
  release:
    parts: [other, motor confirm, other, gearbox confirm]
- bill:
    sheets:
      BOM:
      - [Item, Description, Qty]
      - [X, Axis X, 3]
      - [M, '   Motor NX420EAP', 1]
      - [Y, Axis Y, 1]
      - [G, '   Gearbox PS90-005-S2/MU90-085', 1]
  release:
    parts: [other, motor confirm, other, gearbox confirm]
- bill:
    sheets:
      Sheet:
      - [Item, Description, Qty]
      - [X, Axis X, 3]
      - [M, Motor NX420EAP, 1]
      - [Y, Axis Y, 1]
      - [G, Gearbox PS90-005-S2/MU90-085, 1]
    grouped_rows: [3]
  release:
    parts: [other, motor confirm, other, gearbox confirm]
- bill: |
    Level 1,Level 2,Item,Description,Qty
    x,,X,Axis X,3
    ,x,M,Motor NX420EAP,1
    x,,Y,Axis Y,1
    ,x,G,Gearbox PS90-005-S2/MU90-085,1
  release:
    parts: [other, motor confirm, other, gearbox confirm]
- bill: |
    Tier,Item,Description,Qty
    .1,X,Axis X,3
    ..2,M,Motor NX420EAP,1
    .1,Y,Axis Y,1
    ..2,G,Gearbox PS90-005-S2/MU90-085,1
  release:
    parts: [motor, gearbox confirm]
- bill: |
    Item,Description,Qty
    X,Axis X,3
    M,Motor NX420EAP,1
    Y,Axis Y,1
    G,Gearbox PS90-005-S2/MU90-085,1
  release:
    parts: [other, motor approved, other, gearbox approved]
- bill: |
    Level,Item,Description,Order code,Qty,Base quantity
    1,A,Station,,1,1
    2,G,Gearbox,PS90-005-S2/MU90-085,1,10
    2,M,Motor,NX420EAP,1,1 PC
  release:
    parts: [gearbox approved, motor approved]
- bill: |
    Parent,Parent Rev,Item,Qty
    DU,A,NX420EAP,1
    DU,B,PS90-005-S2/MU90-085,1
  release: refused
- bill: |
    Parent,BOM Version,Component,Order code,Qty
    A,1,M,NX420EAP,1
    A,1,G,PS90-005-S2/MU90-085,1
  release:
    parts: [motor approved, gearbox approved]
- bill: |
    Parent,BOM Version,Component,Order code,Qty
    A,1,M,NX420EAP,1
    A,1,G,PS90-005-S2/MU90-085,1
    A,2,M,NX420EAP,1
  release: refused
- bill: |
    Parent,Plant,Component,Order code,Qty
    A,1,M,NX420EAP,1
    A,1,G,PS90-005-S2/MU90-085,1
  release:
    parts: [motor approved, gearbox approved]
- bill: |
    Parent,Plant,Component,Order code,Qty
    A,1,M,NX420EAP,1
    A,1,G,PS90-005-S2/MU90-085,1
    A,2,M,NX420EAP,1
  release: refused
- bill: |
    Parent,BOM Type,Component,Order code,Qty
    A,1,M,NX420EAP,1
    A,1,G,PS90-005-S2/MU90-085,1
  release:
    parts: [motor confirm, gearbox confirm]
  now:
    parts: [motor approved, gearbox approved]
  known_column: BOM Type was an unread column with a number; it is now read, as a variant.
- bill: |
    Parent,BOM Type,Component,Order code,Qty
    A,1,M,NX420EAP,1
    A,1,G,PS90-005-S2/MU90-085,1
    A,2,M,NX420EAP,1
  release: refused
- bill: |-
    Stufe;Komponente;Menge
    .1;A1;2,000
    ..2;B1;1,5 M
    ...3;C1;4 ST
    .1;D1;1
  release:
    totals: [2, 3, 12, 1]
- bill: |-
    ITEM NO.,PART NUMBER,QTY.
    1,A1,2
    1.1,B1,3
    ,,5
    2,C1,4
  release:
    totals: [2, 6, null, 4]
- bill: |-
    Level,Item,Part Number,Qty
    0,,T1,0
    1,10,A1,2
    2,10,B1,AR
    3,10,C1,1
  release:
    totals: [1, 2, null, null]
- bill: |-
    Level,Item,Qty
    1,A1,2
    01. Jan,B1,3
    01.01.2001,C1,2
    2-Jan,D1,5
  release:
    totals: [2, 6, 12, 10]
- bill: |-
    Pos,Item,Qty
    1.0,A1,2
    1.10,B1,3
    1.10.10,C1,2
    1.20,D1,5
  release:
    totals: [2, 6, 12, 10]
- bill: |-
    Pos,Item,Qty
    1.1,B1,3
    2,C1,4
    1,A1,2
  release:
    totals: [6, 4, 2]
- bill: |-
    Level,Item,Qty
    1,A1,2
    2,B1,3
    Total: 2 rows,,
  release:
    totals: [2, 6, null]
- bill: |-
    Level,Item,Total qty
    1,A1,2
    2,B1,6
  release:
    totals: [2, 6]
- bill: |-
    Parent,Child,Qty
    T,A,2
    T,B,3
    A,S,1
    B,S,2
    S,X,5
  release:
    totals: [2, 3, 2, 6, 40]
- bill: |-
    Parent,Child,Qty
    T,A,2
    A,S,1
    S,X,5
    T,B,3
    B,S,2
  release:
    totals: [2, 2, 40, 3, 6]
- bill: |-
    Parent,Child,Qty
    T,A,2
    A,S,1
    S,X,5
    T,B,3
    B,S,2
    S,X,5
  release:
    totals: [2, 2, 10, 3, 6, 30]
- bill: |-
    Level,Item,Qty
    1,S,2
    2,X,5
    1,B,3
    2,S,2
  release:
    totals: [2, 40, 3, 6]
- bill: |-
    Level,Parent,Child,Qty
    1,T,B,3
    1,T,S,2
    2,B,S,2
    2,S,X,5
    3,S,X,5
  release:
    totals: [3, 2, 6, 10, 30]
- bill: |-
    Level,Parent,Child,Qty
    1,T,A,2
    1,T,B,3
    2,A,S,1
    2,B,S,2
    3,S,X,5
    3,S,X,5
  release:
    totals: [2, 3, 2, 6, 10, 30]
- bill: |-
    Item,Part Number,Unit QTY,QTY
    1,A1,Each,2
    1.1,B1,Each,3
  release:
    totals: [2, 6]
- bill: |-
    Parent,Child,Qty
    T,A,1
    A,B,1
    B,A,1
  release: refused
- bill: |-
    Level,Item,Qty
    1,AA,1
    2,BB,1
    3,AA,1
  release: refused
- bill: |-
    Level,Item,Qty
    1,AA,1
    2,BB,1
    1,BB,1
    2,AA,1
  release: refused
- bill: |-
    Parent,Child,Qty
    T,A,1
    X,B,1
  release: refused
- bill: |-
    Level,Item,Qty
    1,AA,1
    3,BB,1
  release: refused
- bill: |-
    Level,Item,Qty
    1,AA,1
    2.1,BB,1
  release: refused
- bill: |-
    Level,Item,Qty
    1,AA,1
    ,PS90-010-S2,1
  release: refused
- bill: |-
    Level;Item;Qty
    1;AA;1,000
  release: refused
- bill: |-
    Level,Item,Qty
    1,AA,-2
  release: refused
- bill: |-
    Level,Colour
    1,red
  release: refused
- bill: |-
    Niv,Item,Qte
    1,AA,2
    2,BB,3
  columns:
  - {field: level, heading: Niv}
  - {field: quantity, heading: Qte}
  release:
    totals: [2, 6]
