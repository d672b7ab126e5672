# The rig that is used when --rig is not given. It is for piloting: it fits itself to whatever screen it finds, so
# sizes in degrees are only nominal, and every session on it is a pilot. For a testing room, start from example-lab.yaml.
name: bundled pilot rig

screen:
  adapt: true               # take the resolution and the rate of the screen that is found
  resolution: [1920, 1080]  # used where there is no screen
  width: 46 cm              # with the distance, this makes any screen 24 degrees high
  distance: 60 cm
  refresh_rate: 120 Hz      # the pace where there is no vertical sync

color: srgb

tracker:
  kind: mouse
