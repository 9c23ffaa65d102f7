# The cheapest cantilever that carries 2 kN at 1.5 m. Lengths are in m; the prices are made up.
constants:
  load: 2000
  span: 1.5
  materials:
    steel:     {density: 7850, price: 0.9, stiffness: 210e9, strength: 160e6}
    aluminium: {density: 2700, price: 3.2, stiffness: 70e9, strength: 140e6}
    oak:       {density: 700, price: 2.5, stiffness: 11e9, strength: 14e6}
variables:
  material: {values: [steel, aluminium, oak]}
  width: {min: 0.01, max: 0.2}
  height: {min: 0.01, max: 0.15}
let:
  mass: materials[material].density*width*height*span
minimize: materials[material].price*mass + if(material == "steel", 15, 0)  # steel needs paint
constraints:
  stress: 6*load*span/(width*height^2) <= materials[material].strength
  sag: 4*load*span^3/(materials[material].stiffness*width*height^3) <= span/250
  upright: height <= 4*width
