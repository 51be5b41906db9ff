/**
 * A file per format. Each is valid, is untidy enough for the formatter to change it, and holds the string Tern at
 * `path`. Adding `mistake` as a last line makes it invalid.
 */
export const samples = [
  {
    language: 'TOON',
    file: 'fleet.toon',
    text: 'port:    Oban\nboats[2]{id,name}:\n  1,Tern\n  2,   Skua\n',
    tidy: 'port: Oban\nboats[2]{id,name}:\n  1,Tern\n  2,Skua\n',
    path: 'boats[0].name',
    mistake: 'tides[3]: 4,5',
  },
  {
    language: 'HEDL',
    file: 'fleet.hedl',
    text: '%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id,name]\n---\nport:    Oban\nboats:@Boat\n |north,Tern\n |south,Skua\n',
    path: 'boats[0].name',
    mistake: 'flagship: @Boat:gannet',
  },
  {
    language: 'Hjson',
    file: 'fleet.hjson',
    text: '{\n      port:    Oban\n  name: Tern\n}\n',
    path: 'name',
    mistake: ']',
  },
  {
    language: 'Hjson (Mindustry)',
    file: 'mod.hjson',
    text: 'ports:    [north]\nname: Tern\n',
    path: 'name',
    mistake: '}',
  },
  { language: 'DAN', file: 'fleet.dan', text: 'port:    Oban\nname: Tern\n', path: 'name', mistake: '}' },
  {
    language: 'TONL',
    file: 'fleet.tonl',
    text: '#version 1.0\nport:    Oban\nboats[2]{id,name}:\n  1,Tern\n  2,Skua\n',
    path: 'boats[0].name',
    mistake: 'tides[3]: 4,5',
  },
  {
    language: 'ATON',
    file: 'fleet.aton',
    text: '@schema[id:int, name:str]\n\nboats(2):\n  1, "Tern"\n  2,    "Skua"\n',
    path: 'boats[0].name',
    mistake: '  3, "Auk", 9',
  },
  {
    language: 'ATON (AT Object Notation)',
    file: 'log.aton',
    text: '@@BEGIN:    boat\n@name:    Tern\n\n\n\n@@END:    boat\n',
    path: 'boat.name',
    mistake: '@@END: berth',
  },
  {
    language: 'HONEY',
    file: 'fleet.hny',
    text: 'port\n  Oban   \n\n\n\nname\n  Tern\n',
    path: 'name',
    mistake: ' odd',
  },
  {
    language: 'CESON',
    file: 'fleet.ceson',
    text: '{\n      "port":    "Oban",\n  "name": "Tern",\n}\n',
    path: 'name',
    mistake: ']',
  },
  { language: 'zzson', file: 'fleet.zzson', text: 'port:    "Oban"\nname: "Tern"\n', path: 'name', mistake: ']' },
  { language: 'qjson', file: 'fleet.qjson', text: 'port:    Oban\nname: Tern\n', path: 'name', mistake: ']' },
  {
    language: 'TSON',
    file: 'fleet.tsn',
    text: "{\n      port:    'Oban',\n  name: 'Tern',\n}\n",
    path: 'name',
    mistake: ']',
  },
  { language: 'JSONic', file: 'fleet.jsonic', text: 'port    "Oban"\nname "Tern"\n', path: 'name', mistake: ']' },
]
