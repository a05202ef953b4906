import { Entities, type Id } from "./entities";
import { Revision } from "./revision";

const EMPTY_FILE = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT('','','',(#3));
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT_DEFINITION('','',#5,#6);
#5=PRODUCT_DEFINITION_FORMATION('','',#2);
#6=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#7=PRODUCT_DEFINITION_SHAPE('','',#4);
ENDSEC;
END-ISO-10303-21;
`;
const ITS_SHAPE = "#7";

/** A file with nothing but this item, in its own coordinates. */
export function fileOfItem(from: Pick<Revision, "get">, item: Id, context: Id): string {
  const alone = new Revision(new Entities(EMPTY_FILE));
  const copies = new Map<Id, Id>();
  const [ownItem, ownContext] = [item, context].map((id) =>
    alone.copy(from, id, ({ calls }) => calls, copies),
  );
  alone.add(
    "SHAPE_DEFINITION_REPRESENTATION",
    ITS_SHAPE,
    alone.add("SHAPE_REPRESENTATION", "''", [ownItem], ownContext),
  );
  return alone.text();
}
