
name: can
variables: {radius: {min: 1, max: 20}, height: {min: 1, max: 40}}
minimize: 2*pi*radius*(radius + height)
constraints: {volume: pi*radius^2*height == 330}
