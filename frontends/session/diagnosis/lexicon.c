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
    " abierto about above abs acc accel accept account ace achtung acid ack action actual adc ",
    " addr advance aft after agc age ahead aim airport align alive allow almost along alpha ",
    " already also always amber ambient amount amt an analog anchor answer ant antenna any app ",
    " apple apply approach april area armor around arp arret arrival arrow art as ask asleep ",
    " assist at atm atom attach attempt attente attention attn august aus aux available average ",
    " avg avr awake away axle baby backup bag bake bal ball barometer bars base basic basket bat ",
    " bath baud bay be beacon bead beam bean bear bearing bed bee beef been beer before below ",
    " belt bend bereit best beta better between bias bien bienvenido bienvenue bike bill bin ",
    " binary bind bird birthday bit bits bitte black blank blend blink blow blower bluetooth boat ",
    " boiler bold bolt bomb bone bonjour bonus book boom border born bot both bottle bottom ",
    " bounce bowl boy branch bravo bread break breakfast bridge brightness bring brk broken brush ",
    " buenos buffer bug build bulb bulk bump buon burn burner burst but buy buzzer by byp bypass ",
    " byte bytes cab cabin cable cafe cage cake calc calendar calibration calling calm cam came ",
    " camera camp can candle cap capacity captain capture car carbon care cargo carrier cart cash ",
    " cat catch caution cave cds center centre cerrado cfg chain chamber chan chance chapter ",
    " character charger charging charlie chart chat checking cheer chess chg chicken child chill ",
    " chime chk chord chorus christmas chrono ciao ciel circle circuit city clap class clay click ",
    " client climb clk cloud cloudy clr club clutch cmd cnt coal coast coat coil cola color ",
    " colour column com combo come coming command comp compass complete compress computer confirm ",
    " connected connecting console constant cont contact continue contrast convert cooking ",
    " coolant cooling cord core corn corner correct cos cost could countdown counter country ",
    " cover crash crc cream create credit crew crop cross cruise cry ctrl cube cue cup cups cure ",
    " cursor curve custom cutoff dac daily dam damp dance danke dart dash dawn days deal dear ",
    " debug december deck deep def default defrost degree degrees del delete deli deliver delta ",
    " density dent depart departure descend design desk destination detect detected dev dew diag ",
    " dias dice die diesel diet diff dig digit digital dimmer dinner dip dir direct direction ",
    " dirty disable disabled disarm discharge dish dist div dive divide dly dna do doc doctor ",
    " does dollar doom doors dot double download dps draft drag draw dream drift drill drink ",
    " driver drop drum drv dryer dual duck due dup duration during dusk dust duty dwell each ",
    " early earth easy eat eco edge eeprom effect eight ein electric element elev elevator eleven ",
    " else email emergency emit enable enabled enc encoder ende eng engage english enjoy entry ",
    " env envelope equal era erg erreur errore errors esc escape espera espresso est eta euro ",
    " even evening ever every evil exact exam example exec exhaust exp expert export exposed ",
    " exposure express ext external extra extruder eye face fact factor factory failed failure ",
    " fair fall false family far farm fat father faulty feature february fee feedback feel fehler ",
    " fertig fetch few field fifty fig fight figure filament files film fin final find finger ",
    " finish finished firm firmware first fish fit fix fixed flag flame flex flip float flood ",
    " flower flt flush flux fly fmt foam focus fog fold folder follow font foot forecast forest ",
    " fork form forty forward freeze freezer frei frequency friday friend frog frost fruit fry ",
    " fun function future fwd gallon games gap garage garden gauge gen general generator get gift ",
    " girl give glass glide global glow gnd goal goals god going gold golf goodbye grab gracias ",
    " grade grain gram graph grass gravity gray grey grid grill grind grip ground grow guard ",
    " guest guide guitar gun gust guten gyro hack had hail half hall hallo halo ham handle hang ",
    " happy harbor harp has hat hazard haze hdd hdg he heal health heap hear heart heating heavy ",
    " height heizung hell her hero hertz heure hex hidden hike hill him hint his hiss history ",
    " hola hole holiday homing hood hook hop hope hora horn horse hose host hotel hours house how ",
    " hrs huge hull hum hundred hunt hut ice icon id idea ids if ignition ill imp impact import ",
    " inc inch indoor inf ink inp inside install instant int intake intensity internal interval ",
    " into inv invalid invert ion iron irq is island iso isr it items itf its jack jam january ",
    " jazz jedi jet jog join joke joy judo july june jupiter kbd keyboard keys kick kid kill kilo ",
    " kind king kit kitchen kiwi knot knots lab label lady lag laid lake lamb landing lane ",
    " language laps large laser lat latch late latitude launch lava law layer lazy lbs lcd lead ",
    " leaf leak lean leap leave legal lemon len lens less let letter lever lfo library licht ",
    " lights like lime lin linear lines lion lip liquid listen listo lit liter little live lives ",
    " living lobby lobe location loco loft logger logging logic login logo lon london longitude ",
    " loops loot lose lot love lower lsb luck lunch lvl lynx mac machine made mag magic magnet ",
    " mail major maker man many map march marche margin marker market mars mask mass mast master ",
    " mat material math matrix maximum maze me meal mean measure meat medium meet meeting mega ",
    " melody melt mem memo merci merry mesh metal method metric mic micro mid midnight might mild ",
    " miles milk mill milli mind mine mini minimum minor mins mint minus minutes mirror misc miss ",
    " missing mission mist mixer mobile mod model modem module moisture moment monday money ",
    " monitor mono mood moon more morgen morning most mot mother motion mountain mouse movie ",
    " moving mph msb msg mud multi mux my nail nan nano nap narrow nation native nav navigate ",
    " navy near neck negative neon nest network neu neutral never news nice nil nine node nom ",
    " noon norm nose nothing notice nova november nozzle null num nut oak obj object ocean ",
    " october odd oder of office offline often ohm old olive once online only opening operate ",
    " operator opt optical or orange orbit order org organ origin osc oscillator other oui our ",
    " outdoor outlet outside overflow overheat overload ovf own oxygen pace packet pad pages pain ",
    " paint pair pairing pal palm pan panic par parallel param parameter paris parking parts ",
    " party password past paste pat patient pattern paused pay pct pedal peek peer pen pending ",
    " people percent perfect period person pet pgm phi photo piano pico picture pid pie piece pig ",
    " pile pill pine ping pink pipe pit pixel pizza pkt plan planet plant plate platform players ",
    " playing pll plot plug plum pocket points polar pole police poll pong pool poor pop pork ",
    " porte pos position positive post pot pound pour practice pre prep prepare pres present pret ",
    " prev previous prg price primary prime printer printing priority private problem prod ",
    " product profile prog progress project prompt pronto prop protect psi psu ptt public purge ",
    " purple put pwm pwr quad quality quantity quarter queen query question queue quiz race rack ",
    " rad radar radius rail rainbow raise ram ramp random rank rapid rare rat ratio raw rcv rds ",
    " reading rear reason recall receive receiver recipe recording recover reduce reel ref ",
    " reference refill refresh reg region register reject rel release reload rem remain remaining ",
    " remove rent rep repair replace replay reply report req request res rescue reserve resistor ",
    " response restart restore resume ret rev reverb review rewind rgb rhythm rice rich rig ring ",
    " rinse risk river rms robot rock rocket rod rom roof root rope rose rot rotary rotor rough ",
    " router row rpt rst rtc rub ruby rule runs runtime runway rush rust rx sad safety sail sale ",
    " salt salut same samp sand satellite saturday saved saving saw say scanning schedule school ",
    " sci scope sea seal searching season seconds secret secs section sector secure security see ",
    " seed seen seg segment sel selected self sem sending sens sense sensing sent september seq ",
    " sequence ser server servo session settings seven shade shadow shake shall shape share sharp ",
    " she shell shield shine shock shoe shoot shop shot should shower shr shuffle shut shutdown ",
    " shutter sick sig sign silence silver simple sin sine sing sink siren sit site six skin sky ",
    " slave sleeping slice slide slip slope slp smart smile smooth snack snap snare snd snooze ",
    " snow so soak soap socket soda sofa software soil sold solder solid solo some soon sorry ",
    " sort soup span spare spark spd speak speaker spec special spectrum spi split spool sport ",
    " spot spray spring square squelch src stable stack stamp standard starting startup stat ",
    " static stats stby std steady steel steer steps stereo stick still stir stock stone stopped ",
    " stopping storage storm story stp straight stream street strength strike strip strobe strong ",
    " studio stunde style sub subject success such sugar summer sunday sunny sunrise sunset super ",
    " support sure surface surge suspend sustain swim swing swr symbol synth sys tab tach taco ",
    " tag tail talking tan tap tare tax taxi tea team tech tel tell temperature ten tent term ",
    " terminal testing tests tgt than thanks their them then there thermo these they thin think ",
    " third thirty those thousand thr threshold throttle through thrust thunder thursday ticket ",
    " tide tie tiempo tight tile till timing tin tiny tip tire title tmp tmr to toast toe ",
    " together toggle token toll tomorrow ton tonight too tour tower town toy trace tracking ",
    " trade traffic trail tram transfer transit transmit trap travel tray treble tree trend trial ",
    " triangle trig trigger triple trk trouble truck trust try tub tube tuesday tuna tuner tunnel ",
    " turbo turns tvoc twelve twenty twin twist tx txt uart ufo uhf uhr ultra unable undo union ",
    " units universe unk unknown unload unlocked until updating upon uptime urgent us usage used ",
    " users using usr usual utc vacuum val valid van vapor variable vcc vco vector vehicle vel ",
    " velocity venus ver verify vertical very vfo vhf via vib vibrate vice victory vin violet vip ",
    " virtual visa visible visit vocal void vote vox vu wafer wage waiting wall want war warming ",
    " warmup warp warten was washer wasser waste watts wax way we weak wear web wednesday well ",
    " went were when where which while who whole why wide width wife wild will willkommen win ",
    " windy wine wing wink winner wins winter wipe wireless wise wish within without wolf won ",
    " wonder wood wool words working worst would wow wpm wrap writing wrong yard yaw years yet ",
    " yoga young zap zeit zen zinc zip zoo zoom zulu ",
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
