#include "frontends/session/diagnosis/lexicon.h"

#include <stddef.h>

const char *const lexicon_words[] = {
    " alarm alt am apr aug auto batt busy bye cal ch clock cold cool count date dec done down end ",
    " err error fail feb fri fuel full go good heat hello help hi high hold home hot idle in init ",
    " jan jul jun lap left level lo load lock low mar max may menu min mode mon no nov oct off ok ",
    " on open out park pass pause play pm power ready rec reset right rpm run sat save sep set ",
    " sleep speed start step stop sun temp test thu time timer tue up vol volt wait wed welcome ",
    " wind world yes abort access active add address adjust again air alert all altitude amp amps ",
    " and angle arduino are arm armed arrive attack audio axis back bad balance band bank bar ",
    " bass battery beat beep begin bell big block blue board body boil boost boot box bpm brake ",
    " brew bright brown bus button buzz calibrate call cancel card case cell change channel ",
    " charge check chip choose clean clear clip close closed closing code coffee coin comm config ",
    " connect control cook copy course cpu current cut cycle danger dark data day dead decay deg ",
    " delay demo denied depth device dial dim disc disk display distance dock dog door dose drain ",
    " drive dry dump east echo edit eject elapsed empty energy engine enter erase event exit fade ",
    " fan fast fault feed feet file fill filter fine fire five flap flaps flash flat flight floor ",
    " flow food for force format found four fox fpga frame free freq fresh from front fuse gain ",
    " game gas gate gear gone gps great green group halt hand hard have head heading heater here ",
    " hit hour humid humidity hz image index info input insert item job jump just keep key khz ",
    " knob know lamp land last later learn led length lid life lift light limit line link list ",
    " loading local locked log long look loop lost loud main make manual mark match media memory ",
    " message meter mhz middle midi mile minute mix month motor mount move much music must mute ",
    " name need net new next night noise none normal north not note now number offset oil okay ",
    " one option output oven over pack page panel paper part patch path peak phase phone pick ",
    " pilot pin pitch place plane player please plus point port preheat preset press pressure ",
    " print probe process program pull pulse pump push quick quiet quit radio rain range rate ",
    " reach read real reboot record red relay remote repeat rest result retry return reverse ride ",
    " rise road roll room rotate round route running safe sample scale scan scene score screen ",
    " scroll search seat sec second seek select send sensor serial service setting setup shift ",
    " ship short show side signal silent single size skip slot slow small smoke soft solar song ",
    " sound source south space spin stage stall stand standby star state station status stay ",
    " steam store string sum supply swap switch sync system table take talk tank tape target task ",
    " tempo text th thank that the thermal thing this three tick tilt timeout today tone tool top ",
    " torque total touch track train trim trip true tune tuning turn two type under unit unlock ",
    " update upload upper usb use user value valve vent version video view voice voltage volts ",
    " volume wake walk warm warn warning wash watch water watt wave weather week weight west wet ",
    " what wheel white wifi window wire with word work write year yellow you your zero zone abend ",
    " abierto about above accel accept account achtung acid action actual adc addr advance after ",
    " age ahead aim airport align alive allow almost along alpha already also always amber ",
    " ambient amount an analog anchor answer ant antenna any app apple apply approach april area ",
    " armor around arret arrival arrow art as ask assist at atom attach attempt attente attention ",
    " august aus aux available average avg awake away baby backup bag bake bal ball barometer ",
    " base basic basket bat bath baud bay be beacon beam bearing bed been beer before below belt ",
    " bend bereit best beta better between bias bienvenido bienvenue bike bin binary bind bird ",
    " birthday bit bitte black blank blend blink blower bluetooth boat boiler bolt bonjour bonus ",
    " book border both bottle bottom bounce boy branch bravo bread break breakfast bridge ",
    " brightness bring broken brush buenos buffer bug build bulb burn burner burst but buy buzzer ",
    " by bypass byte cabin cable cafe cake calc calendar calibration calling calm came camera can ",
    " candle cap capacity captain capture car carbon care cargo carrier cart cash cat catch ",
    " caution center centre cerrado cfg chain chamber chance chapter character charger charging ",
    " charlie chart chat checking cheer chess chg chicken child chill chime chord chorus ",
    " christmas ciao circle circuit city class click client climb cloud cloudy clr club clutch ",
    " cmd cnt coast coil color colour column combo come coming command compass complete compress ",
    " computer confirm connected connecting console constant contact continue contrast convert ",
    " cooking coolant cooling core corner correct cost could countdown counter country cover ",
    " crash cream create credit crew cross cruise ctrl cup cursor curve custom cutoff daily damp ",
    " dance danke dash dawn debug december deck deep default defrost degree degrees del delete ",
    " deliver delta density depart departure descend design desk destination detect detected dev ",
    " dew diag dias dice diesel diff digit digital dimmer dinner dir direct direction dirty ",
    " disable disabled disarm discharge dish dist div divide do doctor does dollar doors dot ",
    " double download draft draw dream drift drill drink driver drop drum dryer dual duration ",
    " during dusk dust duty each early earth easy eat eco edge effect eight ein electric element ",
    " elevator eleven else email emergency enable enabled encoder ende engage english enjoy entry ",
    " envelope equal erreur errore escape espera espresso even evening ever every exact example ",
    " exhaust expert export exposure express ext external extra extruder eye face factor factory ",
    " failed failure fall false family far farm father faulty feature february feedback feel ",
    " fehler fertig fetch few field fifty fight figure filament film final find finger finish ",
    " finished firmware first fish fix fixed flag flame flip float flood flower flush fly focus ",
    " fog fold follow font foot forecast forest form forty forward freeze freezer frequency ",
    " friday friend frost fruit fun function future fwd gallon garage garden gauge general ",
    " generator get gift girl give glass glide global glow goal going gold golf goodbye gracias ",
    " grade grain gram graph grass gravity gray grid grill grind grip ground grow guard guest ",
    " guide guitar gust guten gyro had hail half hall hallo handle happy harbor has hazard hdg he ",
    " health hear heart heating heavy height heizung her hertz heure hex hidden hill him hint his ",
    " history hola holiday homing hood hook hope hora horn horse hose host hotel hours house how ",
    " hum hundred hunt ice icon if ignition impact import inch indoor inside install instant int ",
    " intake intensity internal interval into invalid invert iron is island it its jam january ",
    " jazz jet jog join joy july june jupiter keyboard kick kill kilo kind king kitchen knots lab ",
    " label lake landing lane language large laser latch late latitude launch layer lcd lead leak ",
    " lean leave legal lemon len lens less let letter lever lfo library licht lights like linear ",
    " liquid listen listo liter little live living lobby location logger logging logic login ",
    " london longitude love lower luck lunch machine made magic magnet mail major maker man many ",
    " map march marche margin marker market mars mass master material matrix maximum me measure ",
    " medium meet meeting melody melt mem merci merry metal method metric mic micro midnight ",
    " might miles milk mill mind mini minimum minor minus minutes mirror miss missing mission ",
    " mixer mobile mod model modem module moisture moment monday money monitor moon more morgen ",
    " morning most mother motion mountain mouse movie moving msg multi my narrow nation native ",
    " navigate near negative network neutral never news nice nine node noon nothing notice ",
    " november nozzle null num object ocean october odd of office offline often old olive online ",
    " only opening operate operator optical or orange orbit order organ origin osc oscillator ",
    " other our outdoor outlet outside overflow overheat overload own oxygen pace packet pad ",
    " paint pair pairing pan panic parallel parameter paris parking party password past paste ",
    " patient pattern paused pay pedal pen pending people percent perfect period person pgm photo ",
    " piano picture piece ping pink pipe pixel pizza plan planet plant plate platform playing ",
    " plot plug pocket polar police poll pool poor pop porte pos position positive post pot pound ",
    " pour practice prepare pres present pret previous price primary prime printer printing ",
    " priority private problem product profile prog progress project prompt pronto protect public ",
    " purge purple put pwm pwr quality quantity quarter queen query question queue race radar ",
    " radius rail rainbow raise ramp random rapid ratio raw reading rear reason recall receive ",
    " receiver recipe recording recover reduce ref reference refill refresh region register ",
    " reject release reload remain remaining remove repair replace replay reply report req ",
    " request res rescue reserve resistor response restart restore resume rev reverb review ",
    " rewind rhythm rich ring rinse risk river robot rock rocket roof root rotary rotor rough ",
    " router row rst rule runtime runway rush rx safety sail sale salt salut same sand satellite ",
    " saturday saved saving saw say scanning schedule school scope sea searching season seconds ",
    " secret section sector secure security see seed segment sel selected self sending sense ",
    " sensing sent september seq sequence server servo session settings seven shade shadow shake ",
    " shall shape share sharp she shell shield shine shock shoot shop shot should shower shuffle ",
    " shut shutdown shutter sig sign silence silver simple sine sing siren site six sky slave ",
    " sleeping slice slide slope smart smile smooth snap snare snd snooze snow so soak socket ",
    " software soil solder solid solo some soon sorry sort spare spark spd speak speaker special ",
    " spectrum split spool sport spot spray spring square squelch src stable stack stamp standard ",
    " starting startup stat static stats stby std steady steel steer steps stereo stick still ",
    " stock stone stopped stopping storage storm story straight stream street strength strike ",
    " strip strobe strong studio stunde style sub subject success such sugar summer sunday sunny ",
    " sunrise sunset super support sure surface surge suspend sustain swing symbol synth sys tail ",
    " talking tap tare taxi tea team tell temperature ten terminal testing than thanks their them ",
    " then there thermo these they think third thirty those thousand threshold throttle through ",
    " thrust thunder thursday ticket tide tiempo tight till timing tiny tip tire title tmp to ",
    " toast together toggle token tomorrow tonight too tour tower town trace tracking trade ",
    " traffic trail transfer transit transmit trap travel tray treble tree trend trial triangle ",
    " trig trigger triple trouble truck trust try tube tuesday tuner tunnel turbo twelve twenty ",
    " twin tx uart uhr ultra unable undo union universe unknown unload unlocked until updating ",
    " upon uptime urgent us usage used using usual vacuum val valid vapor variable vco vector ",
    " vehicle velocity venus ver verify vertical very vfo via vibrate victory violet virtual ",
    " visible visit vocal void wafer waiting wall want warming warmup warten was washer wasser ",
    " waste watts way we weak web wednesday well went were when where which while who whole why ",
    " wide width will willkommen win windy wine wing winner winter wipe wireless within without ",
    " wonder wood working worst would wpm wrap writing wrong yard yaw young zeit zoom ",
    NULL};

const char *const lexicon_units[] = {
    " C V F A s m mA Hz rpm RPM W h k g kg km dB ms min PM AM pm am kHz MHz mV mm cm hPa bar psi ",
    " PSI mph MPH BPM bpm ft kt K L M H kW kWh Wh mAh ppm dBm sec lux lb ml us kPa mb st nd rd th ",
    " c f v a ", NULL};

const char lexicon_texts_of_dots[] =
    "HELLO|READY|STOP|MENU|ERROR|PLAY|OK|TEST|OPEN|STANDBY|ALARM|DONE|RUN|OFF|WAIT|SETUP|FAIL|"
    "AUTO|Hello|Ready|Start|Welcome|Error|Loading|Menu|Pause|Done|Volume|Idle|Setup|Sleep|hello|"
    "ready|play|done|idle|cutoff|off|GAME OVER|LOW BATT|GEAR UP|NO SIGNAL|SET TIME|DOOR IS OPEN|"
    "TEST OK|Good bye|No card|Please wait|Set the time|Hello world|Fan on|Hello World|Low Batt|"
    "WiFi OK|Pump ON|USB power|GPS Fix|lamp test|next stop is|Hello!|READY!|Done!|Hi there!|"
    "Hello, world!|YES, NOW|Wait...|LOAD...|Save?|SURE?|Cal. done|Temp.|TEMP:|Mode:|Mode: Auto|"
    "FAN:ON|Mode=off|It's on|A|X|b|MODE A|Axis Z|A to Z|X axis|X-RAY|Wi-Fi|TX/RX|on/off|R&D|"
    "TxPower|MaxTemp|setTime|iPod|0|7|42|15|86|100|365|512|1234|2048|9600|65535|12345678|1000000|"
    "3.14|0.5|9.81|12.5|23.75|99.9|101.3|145.500|1013.25|0.001|-5|-12|-3.5|-18.25|+25|+1.5|1,234|"
    "12,5|12 34|10 20 30|5  120|100  42|3-1|3/10|120/80|192.168.1.10|555-0123|12:34|09:05|23:59|"
    "7:45|12:34:56|08:00:15|1:02:03|00:12.5|10:30 AM|7:15pm|12-34-56|12.34.56|12 34 56|25/12/24|"
    "31.12.24|2024-06-01|12/25|14 Feb|3 MAR 24|Mon 12|Jan 5|FRI 13|Tue 10:45|21st|23C|72F|21.5C|"
    "-4C|23°C|21.5°C|70°F|180°|45%|100%|7.5%|88 %|5V|12.6V|3.30V|4.98 V|250mA|1.25A|120 mA|47µF|"
    "10kΩ|330 Ω|50Hz|440 Hz|101.7MHz|1500rpm|3000 RPM|120 BPM|88 km/h|5 m/s|1013hPa|998 hPa|75kg|"
    "12.5 kg|-12dB|-6.0 dB|15 min|250ms|30s|1h30|12 LAPS|3 items|2 Players|23C 45%|12V 1.5A|"
    "RPM 1500|ALT 3200|HDG 270|SPD 88|CH 12|VOL 7|ERR 404|LAP 3|ALARM 07|BAT 87%|TEMP 23C|"
    "SET 21.5|OUT -3C|FREQ 50Hz|RPM  850|STEP   4|CNT   12|ALT  1200|Temp 23C|Temp 21.5°C|"
    "Level 37|Track 09|Count 128|Hello 42|Score 1500|Page 2|Vol 15|Hum 45%|Batt 3.7V|Wind 12km|"
    "Step  30|Lap    5|Speed  120|Gain +6dB|Page 1/4|Room #12|step 5|gain 12|T 23.5|P 1013|"
    "V  12.0|X 100 Y 200|T=23C|V=4.98|X=120|Vol=12|RH=45%|n=5|T:21.5|H:45%|Temp:23C|SPD:120|"
    "Count: 17|RPM: 900|ID:3F7A|P1|A4|E04|F12|T100|FL27|CH1|CH12|ERR3|LFO2|CO2 415|Err42|Vol12|"
    "Temp23|Temp-5C|v1.2|V2.01|E-07|T-10|ABCD-2975|0x1F|0xA5C3|3F7A|W1AW|BA123|A1 B2|#7|$12.50|•|"
    "• 87%|•23C|• PLAY|• Menu|Batt •|WIFI•|12:30 •|45%•|• •|•  12|I • you|Caf•|M•NU|•L|Gr•n|"
    "> Start|>RUN|<BACK|<OK>|[ON]|(1)|Tray (2)|* HOT *|*NEW*|-OFF-|-- END --|----|--:--|--.-C|"
    "....|====|###|***|>>>|[===  ]|Name_|12_|\"OK\"|pH 7.0|";

const char lexicon_texts_of_digits[] =
    "1234|2048|9600|1500|0000|0042|1999|8750|3141|4095|7200|5280|6502|2468|1024|365|100|512|999|"
    "250|180|720|128|640|42|15|86|99|10|64|37|20|7|0|5|3|1|9|12.34|19.99|23.75|05.50|3.142|0.001|"
    "9.810|1.250|101.3|999.9|145.5|230.0|3.14|4.98|0.25|23.5|12.6|98.6|36.8|0.5|7.2|25.|1.2.3|"
    "12.34.|-5|-12|-40|-123|-273|-3.5|-12.5|-0.25|- 12|-  7|12:34|09:05|23:59|00:00|10:15|18:30|"
    "06:45|7:45|1:05|:30|--:--|12 :|25.12|12-5|1-10|3 12|1  2|23C|72F|180C|21.5C|-4C|23°C|70°F|"
    "180°|21.5°|25 C|12H|5A|1H30|45P|Err|HELP|donE|StoP|OPEn|PLAY|FULL|run|LoAd|On|OFF|Lo|HI|End|"
    "SEt|CAL|tESt|PASS|FAIL|COLd|HOLd|no|CAL.|-HI-|P On|A|E|E1|E04|F12|P1|P100|C25|t23.5|U1.02|"
    "E-07|P-1|L 12|P  3|A 5.0|Er01|Err3|CH12|CH 3|Lo25|A.12|3F7A|1A2b|----|--|-|-.-|-  -|8.8.8.8.|"
    "8.8.:8.8.|.|. . .|12•|•|•|• •|•  •|H•|•-|";
