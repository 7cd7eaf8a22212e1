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
  motor: {designation: 1FK7060-2AF71-1CH0} # as on its nameplate
ranking: varied # the best of each maker first
limit: 5
