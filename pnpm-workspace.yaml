packages:
  - packages/*
  - formats/*
  - test
