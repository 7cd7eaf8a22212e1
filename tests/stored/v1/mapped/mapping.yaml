map:
  speed [rpm]: n
  torque [lb-in]: Tq
  radial_force [kN]: column D
keep:
- Zuschlag
- Service factor 1 is included in all figures below, as agreed
decimal: comma
