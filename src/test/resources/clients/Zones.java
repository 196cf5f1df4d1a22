import java.net.InetAddress;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.TimeZone;

/** Uses the JDK's time zones, and classes whose initialisers would look at the host. No name is ever looked up. */
public class Zones extends Client {
    public static char[] run(long seed) throws Throwable {
        return new Zones().observe(seed, 20);
    }

    @Override
    void step() {
        String id = pick("Europe/Paris", "America/New_York", "Australia/Lord_Howe", "UTC", "GMT+2", "No/Where");
        Instant instant = Instant.ofEpochSecond(below(2_000_000_000) * 2L - 1_000_000_000L);
        List<Call> calls = List.of(
                () -> instant.atZone(ZoneId.of(id)),
                () -> LocalDateTime.of(2021, 3, 28, 2, 30).atZone(ZoneId.of(id)).toInstant(),
                () -> TimeZone.getTimeZone(id).getOffset(instant.toEpochMilli()),
                () -> TimeZone.getTimeZone(id).toZoneId(),
                () -> {
                    java.util.zip.CRC32 sum = new java.util.zip.CRC32();
                    sum.update(-7);
                    sum.update(id.getBytes("UTF-8"), 1, 2);
                    return sum.getValue();
                },
                () -> Class.forName(pick("java.net.InetAddress", "java.net.NetworkInterface", "java.util.zip.CRC32")),
                () -> InetAddress.getByAddress(new byte[pick(4, 4, 3)]).getHostAddress());
        int index = below(calls.size());
        see(id + " " + index, calls.get(index));
    }
}
