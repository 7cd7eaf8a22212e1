# A press slide: a fast approach, a slow stroke against a force, and the way back. Figures may carry any unit.
axis:
  name: Press slide
  ball_screw:
    mass_kg: 440 lb
    lead_mm: 20
    friction_coefficient: 0.05
    screw_length_mm: 0.9 m
    screw_diameter_mm: 1.25 in
    moves:
      - {distance_mm: 300, time_s: 1.6, profile: jerk_limited}
      - {distance_mm: 20, speed_m_s: 2 m/min, acceleration_time_s: 0.05, process_force_n: 9 kN, pause_s: 0.5}
      - {distance_mm: -320, time_s: 1.6, pause_s: 3}
  motor_filter: {maker: Beckhoff} # gearfit picks the motor too
ranking: varied
limit: 5
