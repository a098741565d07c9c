// Words for stored files and their previews, in English and Spanish.
export const SOURCES = {
  messages: ["Messages", "Mensajes"],
  counted: ["Messages counted", "Mensajes contados"],
  storedFiles: ["Stored files", "Archivos guardados"],
  noFiles: ["No file has been stored yet.", "Todavía no se guardó ningún archivo."],
  filesCounting: ["Files that count", "Archivos que cuentan"],
  ofStored: ["Of {count} stored", "De {count} guardados"],
  storedBy: ["Stored by", "Guardado por"],
  "import.counts": ["Counts", "Cuenta"],
  "import.partly-replaced": ["Partly replaced", "Reemplazado en parte"],
  "import.replaced": ["Replaced", "Reemplazado"],
  "import.withdrawn": ["Withdrawn", "Retirado"],
  unstore: ["Withdraw a file", "Retirar un archivo"],
  unstored: ["{file} is withdrawn.", "Se retiró {file}."],
  "says.unstore": [
    "{file}, stored on {date}, stops counting for {source}. Whatever it replaced counts again.",
    "{file}, guardado el {date}, dejará de contar para {source}. Lo que reemplazó volverá a contar.",
  ],
  "says.readers": [
    "These studies are revised, and their earlier versions stay as they are: {studies}.",
    "Se revisarán estos estudios, cuyas versiones anteriores no cambian: {studies}.",
  ],
  whatChanges: ["What it changes", "Qué cambia"],
  totalNow: ["The source now", "La fuente ahora"],
  totalThen: ["With this file", "Con este archivo"],
  fileChanged: [
    "{file} was saved again or moved after you chose it. Nothing was stored: choose it again.",
    "{file} se volvió a guardar o se movió después de elegirlo. No se guardó nada: elíjalo de nuevo.",
  ],
};
