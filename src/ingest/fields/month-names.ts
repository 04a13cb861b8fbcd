/** January to December. Where a date inflects the name, the inflected forms are a second entry. */
const LANGUAGES = {
  english: 'january february march april may june july august september october november december',
  french: 'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  german: 'januar februar märz april mai juni juli august september oktober november dezember',
  austrian: 'jänner feber mrz april mai juni juli august september oktober november dezember',
  spanish:
    'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  catalan: 'gener febrer març abril maig juny juliol agost setembre octubre novembre desembre',
  italian:
    'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  portuguese:
    'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  dutch: 'januari februari maart april mei juni juli augustus september oktober november december',
  dutchShort: 'jan feb mrt apr mei jun jul aug sep okt nov dec',
  swedish: 'januari februari mars april maj juni juli augusti september oktober november december',
  danish: 'januar februar marts april maj juni juli august september oktober november december',
  norwegian: 'januar februar mars april mai juni juli august september oktober november desember',
  finnish:
    'tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta',
  polish:
    'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień',
  polishInDates:
    'stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia',
  czechInDates:
    'ledna února března dubna května června července srpna září října listopadu prosince',
  czechShort: 'led úno bře dub kvě čvn čvc srp zář říj lis pro',
  hungarian:
    'január február március április május június július augusztus szeptember október november december',
  romanian:
    'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
  greek:
    'ιανουαρίου φεβρουαρίου μαρτίου απριλίου μαΐου ιουνίου ιουλίου αυγούστου σεπτεμβρίου οκτωβρίου νοεμβρίου δεκεμβρίου',
  russian: 'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
  russianInDates:
    'января февраля марта апреля мая июня июля августа сентября октября ноября декабря',
  ukrainianInDates:
    'січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня',
  turkish: 'ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık',
  // A Turkish Windows file is in code page 1254, which reaches us decoded as 1252.
  turkishAs1252: 'ocak þubat mart nisan mayýs haziran temmuz aðustos eylül ekim kasým aralýk',
};

const SHORTEST_ABBREVIATION = 3;

/** Lower case with no accents, so that FÉVR, fevr and Turkish capitals all find their month. */
export function foldLetters(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ı', 'i');
}

/** Every abbreviation of every name. One that fits two months, such as "jui", maps to null. */
function indexAbbreviations(): Map<string, number | null> {
  const months = new Map<string, number | null>();
  for (const names of Object.values(LANGUAGES)) {
    for (const [index, name] of foldLetters(names).split(' ').entries()) {
      for (let length = SHORTEST_ABBREVIATION; length <= name.length; length++) {
        const abbreviation = name.slice(0, length);
        const clashes = months.has(abbreviation) && months.get(abbreviation) !== index + 1;
        months.set(abbreviation, clashes ? null : index + 1);
      }
    }
  }
  // Finnish November, marraskuuta, is never cut this short, whereas March nearly always is.
  months.set('mar', 3);
  // Catalan August is the one name that is cut to two letters.
  return months.set('ag', 8);
}

const MONTHS = indexAbbreviations();

/** 1 to 12 for a month's name or abbreviation, else null. */
export function monthNumber(name: string): number | null {
  return MONTHS.get(foldLetters(name)) ?? null;
}
