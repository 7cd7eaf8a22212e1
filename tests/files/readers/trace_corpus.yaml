# Each case is a file, with `|` between lines; `rows` defaults to 1,000 and 4 at 0 and 1 s. `settings` default to both
# channels at the load. Expected: `peaks` (Nm, rpm), `held` (codes of open questions) or `refused` (codes of errors).
# `motor: true` adds a motor rated for 4 Nm, with a peak of 14 Nm.

# Sides
- {header: "t [s],n [rpm],M [Nm]", settings: {}, peaks: [4, 1000], held: [side_required, side_required, ratio_required]}
- {header: "t,n,M", settings: {speed_at: load}, held: [side_required, ratio_required]}
- {header: "t,Load speed,Output torque", settings: {}, peaks: [4, 1000]}
- {header: "t,n,M", settings: {ratio: 1}, peaks: [4, 1000]}
- {header: "t,n,M", settings: {ratio: 10}, peaks: [40, 100]}
- {header: "t,Motor speed,Motor torque", settings: {}, refused: [ratio_required]}
- {header: "t,Motor speed,Output torque", settings: {}, refused: [side_required, ratio_required]}
- {header: "t,speed,Motor torque", settings: {}, refused: [side_required, ratio_required]}
- {header: "t,speed,Output torque", settings: {ratio: 10}, refused: [side_required]}
- {header: "t,speed,torque", settings: {torque_at: motor}, refused: [side_required, ratio_required]}
- {header: "t,speed,torque", settings: {speed_at: motor, ratio: 10}, refused: [side_required]}
- {header: "t,speed,torque", settings: {speed_at: load, torque_at: load, ratio: 10}, refused: [ratio_unused]}
- {header: "t,speed,torque", settings: {efficiency: 0.9}, refused: [efficiency_unused]}
- {header: "time,Axis.ActPos [deg],Axis.ActTorque [Nm]", settings: {ratio: 10}, refused: [side_required]}
- &controller
  header: Time [s],ActVelo [°/s],ActTorque [%]
  rows: 0,0,200|0.1,300,200|0.2,600,30|0.5,600,30
  motor: true
  settings: {}
  refused: [side_required, ratio_required]
- {<<: *controller, settings: {ratio: 10}, refused: [side_required]}
- {<<: *controller, settings: {ratio: 10, torque_at: load}, refused: [side_impossible]}
- {<<: *controller, settings: {ratio: 10, speed_at: load}, refused: [], peaks: [80, 100], held: [trace_undersampled, torque_sign_missing]}
- {<<: *controller, settings: {ratio: 10, speed_at: motor}, refused: [], peaks: [80, 10], held: [trace_undersampled, torque_sign_missing]}

# Percentages
- &percent {header: "t,n [rpm],Torque [%]", rows: "0,1000,100|1,1000,100", motor: true, settings: {ratio: 10}, peaks: [40, 100]}
- {<<: *percent, header: "t,n [rpm],Torque [%Mn]"}
- {<<: *percent, header: "t,n [rpm],Torque [% max]", peaks: [140, 100]}
- {<<: *percent, header: "t,n [rpm],Torque (% Peak)", peaks: [140, 100]}
- {<<: *percent, header: "t,n [rpm],Drehmoment [%max]", peaks: [140, 100]}
- {<<: *percent, header: "t,n [rpm],Torque [% of peak]", peaks: [140, 100]}
- {<<: *percent, header: "t,n [rpm],Torque [0.1 %]", peaks: [4, 100]}
- {<<: *percent, header: "t,n [rpm],Torque [‰]", peaks: [4, 100]}
- {<<: *percent, header: "t,n [rpm],Torque [% M0]", refused: [motor_rating_required]}
- {<<: *percent, motor: false, refused: [motor_rating_required]}
- {<<: *percent, header: "t,n [rpm],Torque [% of limit]", refused: [column_unit_required]}
- {<<: *percent, header: "t,n [rpm],Torque [% of limit]", settings: {ratio: 10, torque: "[% max]"}, peaks: [140, 100]}
- {<<: *percent, header: "t,n [rpm],Torque [10 %]", refused: [column_unit_required]}
- {<<: *percent, header: "Torque in % of peak|t,n [rpm],Torque [%]", refused: [column_unit_required]}
- {<<: *percent, header: "Torque in % of peak|t,n [rpm],Torque [%]", settings: {ratio: 10, torque: "[% max]"}, peaks: [140, 100]}
- {header: "t,n [rpm],Torque [%]", settings: {ratio: 1, torque: "Torque [%] [Nm]"}, peaks: [4, 1000]}
- {header: "t,n [rpm],Torque [%]", settings: {ratio: 1, torque: "[kg]"}, refused: [percentage_column]}
- {<<: *percent, header: "100 % = peak torque|t,n [rpm],Torque [%]", refused: [column_unit_required]}

# Titles, footers and other columns
- {header: "Torque scale: 10 Nm per unit||t,n [rpm],Torque", held: [unread_line]}
- {header: "Torque in lb-ft||t,n [rpm],Torque", refused: [column_unit_required]}
- {header: "Torque x10|t [s],n [rpm],Torque [Nm]", refused: [column_unit_required, column_unit_required]}
- {header: "Werte x 1000|t [s],n [rpm],M [Nm]", refused: [column_unit_required, column_unit_required]}
- {header: "t [s],n [rpm],M [Nm]", rows: "0,1000,4|1,1000,4|Torque x10", held: [unread_line]}
- {header: "All values divided by 10|t,n,M", held: [unread_line]}
- {header: "Torque in %|t,n,M", refused: [column_unit_required]}
- {header: "Torque in lb-ft|t,n,M [Nm]", settings: {ratio: 1, torque: "[lb-ft]"}, peaks: [5.4233, 1000]}
- {header: "Recorded 2026-10-10 in hall 10|t,n,M", peaks: [4, 1000]}
- {header: "t;n;M", rows: "0.000;120.000;4.500|0.010;120.000;4.500", peaks: [4.5, 120]}
- {header: "Scale factor 10|t,n [rpm],Torque [Nm]", held: [unread_line]}
- {header: "Line 4, palletizer||t,n,M", rows: "0,1000,4||1,1000,4|End of recording", peaks: [4, 1000]}
- {header: "t,n,M", rows: "0,1000,4|Second run|1,1000,4", refused: [text_between_samples]}
- {header: "t,n,M", rows: "0,1000,4|s,rad/s,Nm|1,1000,4", refused: [second_header]}
- {header: "t,n,M,Torque command [Nm]", rows: "0,1000,4,9|1,1000,4,9", held: [unread_load_column]}
- {header: "t,n,M,J [kg m²]", rows: "0,1000,4,9|1,1000,4,9", held: [unread_load_column]}
- {header: "t,n,M,# Torque command [Nm],Current [A]", rows: "0,1000,4,9,1|1,1000,4,9,1", peaks: [4, 1000]}
- {header: "t,n,M,Torque", rows: "0,1000,4,9|1,1000,4,9", refused: [missing_column]}

# Headings and units
- {header: "time [s],speed actual [rpm],torque actual [Nm]", peaks: [4, 1000]}
- {header: "t,n,Tq 1 [Nm],Tq 2 [Nm]", rows: "0,1000,4,9|1,1000,4,9", refused: [missing_column]}
- {header: "time_ms,speed_rpm,Torque lb-in", rows: "0,100,400|10,100,400", peaks: [45.194, 100]}
- {header: "t [s],n [rpm],T [Nm]", peaks: [4, 1000]}
- {header: "t [s],n [rpm],M [0.1 Nm],T [°C]", rows: "0,100,400,60|1,100,400,61", peaks: [40, 100]}
- {header: "t,n,M", rows: "12:00:00.0,100,4|12:00:00.5,100,4", peaks: [4, 100]}
- {header: "t,n,Tq lb-in filtered", settings: {ratio: 1, torque: Tq lb-in filtered}, peaks: [0.45194, 1000]}
- {header: "time [s],speed_in,torque_out", settings: {ratio: 1, speed: speed_in, torque: torque_out}, peaks: [4, 1000]}
- header: timestamp actual_qd_1 target_moment_1
  rows: 100.0 0 20|100.1 1 30|100.2 2 30|100.3 2 20|100.4 1 10
  settings: {ratio: 1, speed: "actual_qd_1 [rad/s]", torque: target_moment_1}
  peaks: [30, 19.0986]
  held: [trace_undersampled]
- header: q_1,tau_1
  rows: 0,20|0.01,30|0.03,30|0.05,20|0.06,10|0.06,20
  settings: {ratio: 1, position: "q_1 [rad]", torque: tau_1, sample_time: 10 ms}
  peaks: [30, 19.0986]
  held: [trace_undersampled]
- header: Time [s],Position [deg],Torque [Nm]
  rows: 0,0,5|1,0,5|2,350,5|3,350,5|4,350,5
  peaks: [5, 58.333]
  held: [trace_undersampled]

# Faulty files
- {header: "time,speed", rows: "0,1|1,1", refused: [missing_column]}
- {header: "speed,torque", rows: "0,1|1,1", refused: [missing_column]}
- {header: "t,n,M", rows: "0,1,1|2,1,1|1,1,1", refused: [time_not_ascending], location: "row 4, column A"}
- {header: "t,n,M", rows: "0,1,1|1,1,nan", refused: [not_a_number], location: "row 3, column C"}
- {header: "t,n,M", rows: "0,1,1|0,1,1", refused: [too_few_samples]}
- {header: "t,n,M", rows: "0,1,1|1,1,1,5", refused: [wrong_cell_count]}
- {header: "time,speed,Torque [digits]", refused: [column_unit_required]}
- {header: "time,speed [m/s],torque", refused: [column_unit_required]}
- {header: "time;speed;torque", rows: "0;1;1,200|1;1;1", refused: [ambiguous_decimal_mark]}
- {header: "t,n,M", rows: "0,1,1|1,1,1|2,1,|3,1,|4,1,|5,1,", refused: [channel_spans_differ]}

# TwinCAT Scope
- &scope
  header: "Name\tDemo|File\tdemo.csv||Name\tActVelo\tName\tActTorque|Data-Type\tREAL64\tData-Type\tINT16|Offset\t0\tOffset\t1|\
    ScaleFactor\t1\tScaleFactor\t2|Unit\trpm\tUnit\tNm|Unit ScaleFactor\t1\tUnit ScaleFactor\t3|"
  rows: "0\t200\t0\t8|100\t200\t100\t8||EOF"
  refused: [scope_scaling_required]
- {<<: *scope, settings: {ratio: 1, scaling: raw}, refused: [], peaks: [51, 200]}
- {<<: *scope, settings: {ratio: 1, scaling: scaled}, refused: [], peaks: [8, 200]}
- header: "Name:Demo|File:demo.csv||Name:ActVelo:Name:ActTorque|Data-Type:REAL64:Data-Type:INT16|Unit:rpm:Unit:Nm|"
  rows: "0:200:0:8|100:200:100:8"
  peaks: [8, 200]
