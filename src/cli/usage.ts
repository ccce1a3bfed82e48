export const USAGE = `Usage: kmedians REGION -k N [options]

Places N facilities in a region so that the average straight-line trip is shortest.
Files may be GeoJSON, TopoJSON, Esri JSON, KML, KMZ, zipped shapefiles, CSV or TSV.
One file may be "-", for standard input.

What to plan
  -k N | A..B            the number of new facilities, or a plan for each number from A to B
  --sites FILE           measure these sites instead of solving
  --where FIELD=VALUE    use only the region's features that match; may be repeated
  --each                 plan each feature on its own, instead of their union
  --demand FILE          points or polygons to serve (default: even over the area)
  --weight FIELD         the field of --demand that counts people
  --existing FILE        facilities that are there already
  --exclude FILE         areas where nothing is built
  --within METRES        report the share of demand this near a facility
  --certify              prove a tighter lowerBoundM

How
  --algorithm NAME       construct, subdivide or optimize (default: subdivide, or optimize
                         with --demand, --existing or --exclude)
  --domain NAME          hull or boundary (default: hull, or boundary for optimize and --sites)
  --effort NAME          quick, normal or thorough (default: normal)
  --placement NAME       strips or random (default: strips)
  --box NAME             best or diameter (default: best)
  --seed N               (default: 1)

Reading
  --crs EPSG:N           the coordinate system of files that state none
  --columns X,Y | WKT    the columns of tables that hold the geometry
  --encoding NAME        the code page of text that states none
  --from-layer NAME      the layer of REGION to read, in a zip or a TopoJSON file

Writing
  --format NAME          geojson, csv (the facilities) or summary (default: geojson)
  --layers A,B           of medians, cells, rectangles, hull (default: all)
  --out FILE             write there, whole or not at all, instead of to standard output
  -h, --help             show this
  -v, --version          show the version

With --each or A..B, every plan is one line, in order, and all cores are used.
Warnings and progress go to standard error. Exits 0, 1 for bad input, 2 for bad usage.

Example
  kmedians towns.zip --where name=Brookline -k 12 --algorithm optimize --out plan.geojson
`;
