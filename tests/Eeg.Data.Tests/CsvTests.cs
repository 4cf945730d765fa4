using System.Globalization;
using System.Text;

namespace Eeg.Data.Tests;

public sealed class CsvTests : IDisposable
{
    private const string Clean = "Fz,Cz\n1.5,-2.125\n1234.25,4\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\uFEFF" + Clean)]
    [InlineData("Fz;Cz\r\n1,5;-2,125\r\n1.234,25;4\r\n")]
    [InlineData("sep=;\nFz;Cz\n1.5;-2.125\n1234.25;4")]
    [InlineData("Fz\tCz\r1.5\t-2.125\r1234.25\t4\r")]
    [InlineData("  Fz   Cz\n  1.5  -2.125\n 1234.25   4 \n")]
    [InlineData("# made in 2024, twice\n% a \"note\n" + Clean + "# the end")]
    [InlineData("Session 3,\nExported,by hand\n\n" + Clean)]
    [InlineData("\n\nFz,Cz\n,\n1.5,-2.125\n \n1234.25,4\n,\n")]
    [InlineData("\"Fz\",\"Cz\",\n1.5,-2.125,\n1234.25,4,\n")]
    [InlineData("Fz , Cz\n\"1,5\" , \"\u22122,125\"\n\"1 234,25\", +4e0\n")]
    [InlineData("# Fz,Cz\n1.5,-2.125\n1234.25,4\n")]
    [InlineData(",Fz,Cz\n0,1.5,-2.125\n1,1234.25,4\n")]
    [InlineData("Fz (mV),Cz [uV]\n0.0015,-2.125\n1.23425,4\n")]
    [InlineData("Fz,Cz,,Notes\n1.5,-2.125,,good\n1234.25,4,,bad\n")]
    [InlineData("Fz,Cz\nmV,µV\n0.0015,-2.125\n1.23425,4\n")]
    public void Files_as_people_save_them_equal_the_clean_one(string text) => AssertClean(Read(text, new() { Rate = 2 }));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Wide_encodings_equal_the_clean_file(string name, bool marked) => AssertClean(EegFile.Read(
        folder.Write("a", Encoding.GetEncoding(name).GetBytes((marked ? "\uFEFF" : "") + Clean)), new() { Rate = 2 }));

    [Fact]
    public void A_code_page_is_guessed_aloud_unless_given()
    {
        string path = folder.Write("a", [(byte)'K', 0xE4, .. "\n1\n2"u8]);
        AssertWarns("Windows-1252", EegFile.Read(path, new() { Rate = 1 }).Warnings);
        Assert.Equal(
            "Kд", EegFile.Read(path, new() { Rate = 1, Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1251) }).Names());
    }

    [Fact]
    public void A_stray_byte_does_not_spoil_the_rest_of_utf8() => Assert.Equal(
        "Schläfe", EegFile.Read(folder.Write("a", [(byte)'#', 0xFF, .. "\nSchläfe\n1\n2"u8]), new() { Rate = 1 }).Names());

    [Theory]
    [InlineData(
        "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250.0 Hz\n0, 5, 6, 0, 0, 1, 12:00:53.329",
        "Other Eeg Eeg Motion Motion Motion")]
    [InlineData(
        "title:a, sampling rate:eeg_250\nEEG.Counter,EEG.AF3,EEG.RawCq,EEG.MarkerHardware,CQ.AF3\n1,4200,0,0,4",
        "Other Eeg Other Marker Other")]
    [InlineData("%Sample Rate = 250 Hz\nSample\u00A0Index,EXG\u00A0Channel\u00A00,Not\u00A0Used\n0,1,0", "Other Eeg Other")]
    public void Other_headset_exports_keep_their_housekeeping_out_of_the_eeg(string text, string kinds) =>
        Assert.Equal((kinds, 250), (Read(text).Kinds(), Read(text).Rate));

    [Fact]
    public void Without_a_header_a_counter_is_no_eeg_and_rows_are_no_channels()
    {
        string[] rows = [.. Enumerable.Range(0, 300).Select(index => $"{index},{index % 7}")];
        Assert.Equal("Other Eeg", Read(string.Join('\n', rows), new() { Rate = 1 }).Kinds());
        AssertRefused("Transpose it", () => Read(string.Join(',', rows), new() { Rate = 1 }));
    }

    [Fact]
    public void The_culture_of_the_machine_changes_nothing()
    {
        CultureInfo before = CultureInfo.CurrentCulture, odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "~");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Read(Clean, new() { Rate = 2 }).SaveCsv(folder["b"]);
            Assert.Equal("time [s],Fz,Cz\n0,1.5,-2.125\n0.5,1234.25,4\n", File.ReadAllText(folder["b"]));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void An_ambiguous_number_needs_the_option()
    {
        const string Text = "Fz;Cz\n1,234;5\n";
        AssertRefused("line 2 holds '1,234', which could have decimals or thousands", () => Read(Text, new() { Rate = 1 }));
        Assert.Equal([1.234f, 5], Read(Text, new() { Rate = 1, DecimalSeparator = ',' }).ToArray());
        Assert.Equal([1234, 5], Read(Text, new() { Rate = 1, DecimalSeparator = '.' }).ToArray());
    }

    [Fact]
    public void Time_index_marker_and_accelerometer_columns_are_not_eeg()
    {
        Recording eeg = Read("Index,Time (ms),Fz,Accel X,Marker,Battery\n0,0,1,0,0,9\n1,4,2,0,7,9\n2,8,3,0,7,9\n");
        Assert.Equal(("Other Eeg Motion Marker Other", 250), (eeg.Kinds(), eeg.Rate));
        Assert.Equal([new(0.004, "7")], eeg.Events);
    }

    [Theory]
    [InlineData("%Sample Rate = 125 Hz\nFz\n1\n2", 125)]
    [InlineData("timestamps,Fz\n1557936053000,1\n1557936053004,2", 250)]
    [InlineData("TimeStamp,Fz\n31/12/2024 23:59:59.990,1\n01/01/2025 00:00:00.000,2", 100)]
    [InlineData("time,Fz\n8057.341,0\n8057.345,1\n8057.349,2\n8057.353,3\n8057.356,4\n8057.360,5\n8057.364,6\n8057.368,7", 256)]
    [InlineData("t;Fz\n0;1\n0,008;2\n0,016;3", 125)]
    public void The_rate_comes_from_the_header_or_the_time_stamps(string text, double rate) => Assert.Equal(rate, Read(text).Rate);

    [Theory]
    [InlineData(Clean, "does not state its sampling rate")]
    [InlineData("time,Fz\n0,1\n4,2\n8,3", "seconds or milliseconds")]
    [InlineData("time,Fz\n5.00,1\n5.01,2\n0.02,3", "runs backwards")]
    [InlineData("time,Fz,Cz\n0,1,2\n0.1,3,4\n0.2,5", "line 4 has 2 values, but the table has 3")]
    [InlineData("time,Fz,Cz\n0,1,2\n0.1,oops,4\n0.2,5,6", "line 3 has 'oops' in column Fz")]
    [InlineData("Fz,Cz\n1,5,2,5\n3,5,4,5", "names 2 columns, but the rows have 4")]
    [InlineData("Fz,Cz\n1,2\n#DIV/0!,4\n5,6", "line 3 has '#DIV/0!'")]
    [InlineData("time,Fz\n0,1\n0.1,2\nTotal,3", "line 4 has 'Total' as its time")]
    [InlineData("Fz,Cz\n", "no rows of numbers")]
    [InlineData("", "it is empty")]
    public void What_cannot_be_read_names_the_cause(string text, string message) => AssertRefused(message, () => Read(text));

    [Fact]
    public void A_pause_in_the_time_stamps_is_a_gap()
    {
        Recording eeg = Read("time,Fz\n0,1\n0.25,2\n0.5,3\n0.75,4\n1,5\n1.25,6\n3,7\n3.25,8\n3.5,9");
        Assert.Equal([new(0, 1.5), new(3, 0.75)], eeg.Segments);
    }

    [Fact]
    public void Mind_Monitor_event_rows_are_no_samples()
    {
        Recording eeg = Read("""
            TimeStamp,Alpha_TP9,RAW_TP9,RAW_AF7,Elements
            2024-01-02 10:00:00.000,,,,/muse/event/connected
            2024-01-02 10:00:00.000,0.5,800,801
            2024-01-02 10:00:00.002,,,,/muse/elements/blink
            2024-01-02 10:00:00.004,0.5,802,803
            2024-01-02 10:00:00.008,0.5,804,805
            """);
        Assert.Equal(("Other Eeg Eeg", 3, 250), (eeg.Kinds(), eeg.Length, eeg.Rate));
        Assert.Equal([new(0, "/muse/event/connected"), new(0.004, "/muse/elements/blink")], eeg.Events);
    }

    [Fact]
    public void Names_can_be_given_to_columns_that_name_no_electrode()
    {
        ReadOptions options = new() { Rate = 2, ChannelNames = ["Fz", "Cz"] };
        AssertClean(Read("1.5,-2.125\n1234.25,4\n", options));
        Assert.Equal("Sample Index Fz Cz", Read("Sample Index,EXG Channel 0,EXG Channel 1\n0,1,2", options).Names());
        Assert.Equal([7, 8, 9], Read("0,1,2\n7,8,9", new() { Rate = 1 }).ToArray());
        AssertRefused("2 channel names were given, but it holds 3", () => Read("4,5,6\n7,8,9\n1,2,3", options));
    }

    [Fact]
    public void Missing_values_stay_visible_and_name_their_channel()
    {
        Recording eeg = Read("Fz,Cz,Pz\n1,2,3\n4,,inf\n5,NaN,6", new() { Rate = 1 });
        AssertWarns("Channels Cz, Pz have up to 2 missing or infinite", eeg.Warnings);
        Assert.Contains("Channel Cz holds NaN at 1 s", Assert.Throws<EegException>(eeg.EnsureFinite).Message);
    }

    private static void AssertClean(Recording eeg)
    {
        Assert.Equal(("Fz Cz", "Eeg Eeg"), (eeg.Names(), eeg.Kinds()));
        Approx.Equal([1.5, 1234.25, -2.125, 4], eeg.ToArray(), 2e-4);
    }

    private Recording Read(string text, ReadOptions? options = null) => EegFile.Read(folder.Write("a.edf", text), options);
}
