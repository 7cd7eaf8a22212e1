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
  motors: # gearfit picks one; Parker's list gives their flanges, and the ratings here are examples
    - {designation: NX320, rated_torque_nm: 1.8, peak_torque_nm: 6.6, max_speed_rpm: 6000, inertia_kgcm2: 0.8, mass_kg: 2}
    - {designation: NX420, rated_torque_nm: 4, peak_torque_nm: 14, max_speed_rpm: 6000, inertia_kgcm2: 2.9, mass_kg: 3.8}
limit: 5
