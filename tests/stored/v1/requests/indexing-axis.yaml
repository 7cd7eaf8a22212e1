# A pick-and-place arm indexes 27 times a minute. Torques and speeds are at the gearbox output.
axis:
  name: Indexing arm
  cycle:
    segments:
      - {duration_s: 0.2, start_speed_rpm: 0, end_speed_rpm: 250, torque_nm: 85}
      - {duration_s: 0.6, start_speed_rpm: 250, end_speed_rpm: 250, torque_nm: 15}
      - {duration_s: 0.2, start_speed_rpm: 250, end_speed_rpm: 0, torque_nm: -60}
      - {duration_s: 1.2} # pause
  emergency_stop_torque_nm: 180
  motor:
    designation: NX420 # Parker's list gives the shaft and flange; the ratings here are examples
    rated_torque_nm: 4
    peak_torque_nm: 14
    rated_speed_rpm: 3000
    max_speed_rpm: 6000
    inertia_kgcm2: 2.9
    mass_kg: 3.8
limit: 5
