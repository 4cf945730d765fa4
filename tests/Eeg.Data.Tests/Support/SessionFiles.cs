using System.Buffers.Binary;
using System.Text;
using static System.FormattableString;
using Column = Eeg.Data.Tests.RandomSession.Column;

namespace Eeg.Data.Tests;

/// <summary>Writes a session in each format, apart from the library's own writers.</summary>
internal static class SessionFiles
{
    private const double UnixTime = 1.7e9;

    public static string Table(RandomSession session, TempFolder folder)
    {
        var (name, scale) = session.Random.GetItems([("time", 1), ("ts", 1), ("Timestamp (ms)", 1000), ("recv", 1000)], 1)[0];
        var time = new Column(name, [.. session.Stamps.Select(stamp => Math.Round((UnixTime + stamp) * scale, 4))]);
        return Text(session, folder, [time, .. session.Columns(), session.Trigger], hasHeader: true);
    }

    public static string BareTable(RandomSession session, TempFolder folder) =>
        Text(session, folder, AsBrainFlow(session), hasHeader: false);

    public static string Numpy(RandomSession session, TempFolder folder)
    {
        Column[] rows = AsBrainFlow(session);
        string header =
            Invariant($"{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows.Length}, {rows[0].Values.Length}), }}").PadRight(117);
        return folder.Write(
            "a", [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header + "\n"), .. rows.SelectMany(Doubles)]);
    }

    public static string Streams(RandomSession session, TempFolder folder)
    {
        Column[] columns = session.Columns();
        string described = string.Concat(columns.Select(own => $"<channel><label>{own.Name}</label><type>EEG</type></channel>"));
        return folder.Write("a", new Xdf()
            .Stream(1, "amp", "EEG", columns.Length, session.Rate, "float32", $"<channels>{described}</channels>")
            .Floats(
                1, session.Stamps.Select((stamp, at) => ((double?)(9000 + stamp), Array.ConvertAll(columns, own => (float)own.Values[at]))))
            .Stream(2, "cues", "Markers", 1, 0, "string")
            .Markers(2, [.. session.Markers.Select(own => (9000 + session.Stamps[own.Sample], Invariant($"{own.Code}")))])
            .ToBytes());
    }

    public static string European(RandomSession session, TempFolder folder)
    {
        static Edf.Signal InTenths(Column column) =>
            new(column.Name, [.. column.Values.Select(value => (int)Math.Round(10 * value))], "uV", "-3000 3000 -30000 30000");

        var trigger = new Edf.Signal("Status", [.. session.Trigger.Values.Select(code => (int)code)], "");
        return folder.Write(
            "a", new Edf(8, [.. session.Columns().Select(InTenths), trigger]) { IsBdf = session.Random.Next(2) == 0 }.ToBytes());
    }

    public static string BrainVision(RandomSession session, TempFolder folder)
    {
        Column[] columns = [.. session.Columns(), session.Trigger];
        folder.Write("a.eeg", [.. columns.SelectMany(own => own.Values).SelectMany(value => BitConverter.GetBytes((float)value))]);
        return folder.Write("a.vhdr", Invariant($"""
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            Codepage=UTF-8
            DataFile=a.eeg
            DataFormat=BINARY
            DataOrientation=VECTORIZED
            NumberOfChannels={columns.Length}
            SamplingInterval={1e6 / session.Rate}
            [Binary Infos]
            BinaryFormat=IEEE_FLOAT_32
            [Channel Infos]
            {string.Join("\n", columns.Select((own, index) => Invariant($"Ch{index + 1}={own.Name},,1,µV")))}
            """));
    }

    public static string Eeglab(RandomSession session, TempFolder folder)
    {
        Column[] columns = session.Columns();
        return folder.Write("a", Mat.File("EEG", Mat.Structs(
            ["data", "srate", "nbchan", "pnts", "chanlocs", "event"],
            [
                Mat.Matrix(columns), Mat.Number(session.Rate), Mat.Number(columns.Length), Mat.Number(session.Stamps.Length),
                Mat.Structs(["labels"], [.. columns.Select(own => Mat.Text(own.Name))]),
                Mat.Structs(["type", "latency"],
                    [.. session.Markers.SelectMany(own => new[] { Mat.Number(own.Code), Mat.Number(own.Sample + 1) })]),
            ])));
    }

    public static string FieldTrip(RandomSession session, TempFolder folder)
    {
        Column[] columns = [.. session.Columns(), session.Trigger];
        return folder.Write("a", Mat.File("data", Mat.Structs(
            ["trial", "label", "time", "fsample"],
            [Mat.Cells(Mat.Matrix(columns)), Mat.Cells([.. columns.Select(own => Mat.Text(own.Name))]), Mat.Cells(),
                Mat.Number(session.Rate)])));
    }

    public static string Matlab(RandomSession session, TempFolder folder)
    {
        Column[] columns = [new("t", session.Stamps), .. session.Columns(), session.Trigger];
        return folder.Write("a", Mat.File("rec", Mat.Structs(
            ["signal", "channels"], [Mat.Matrix(columns), Mat.Cells([.. columns.Select(own => Mat.Text(own.Name))])])));
    }

    public static string MatrixBeside(Column vector, RandomSession session, TempFolder folder) =>
        folder.Write("a", Mat.File("rec", Mat.Structs(["y", vector.Name], [Mat.Matrix(session.Eeg), Mat.Matrix([vector])])));

    public static string Fif(RandomSession session, TempFolder folder)
    {
        static byte[] Ints(params int[] values) => [.. values.Select(BinaryPrimitives.ReverseEndianness).SelectMany(BitConverter.GetBytes)];
        static byte[] Floats(params float[] values) => Ints(Array.ConvertAll(values, BitConverter.SingleToInt32Bits));
        static byte[] Tag(int kind, int type, byte[] content) => [.. Ints(kind, type, content.Length, 0), .. content];
        static byte[] Block(int kind, IEnumerable<byte[]> tags) =>
            [.. Tag(104, 3, Ints(kind)), .. tags.SelectMany(tag => tag), .. Tag(105, 3, Ints(kind))];
        static byte[] Described(Column own) => Tag(203, 30,
        [
            .. Ints(0, 0, own.Name == "Trigger" ? 3 : 2), .. Floats(1, own.Name == "Trigger" ? 1 : 1e-6f), .. new byte[52], .. Ints(107, 0),
            .. Encoding.UTF8.GetBytes(own.Name).Concat(new byte[16]).Take(16),
        ]);

        Column[] columns = [.. session.Columns(), session.Trigger];
        float[] samples = [.. session.Stamps.SelectMany((_, at) => columns.Select(own => (float)own.Values[at]))];
        return folder.Write("a",
        [
            .. Tag(100, 31, new byte[20]), .. Block(101, [Tag(201, 4, Floats(session.Rate)), .. columns.Select(Described)]),
            .. Block(102, samples.Chunk(session.Rate * columns.Length).Select(buffer => Tag(300, 4, Floats(buffer)))),
        ]);
    }

    private static Column[] AsBrainFlow(RandomSession session) =>
        [session.Counter, .. session.Eeg, .. session.Extras, new("", [.. session.Stamps.Select(stamp => UnixTime + stamp)]),
            session.Trigger];

    private static IEnumerable<byte> Doubles(Column column) => column.Values.SelectMany(BitConverter.GetBytes);

    private static string Text(RandomSession session, TempFolder folder, Column[] columns, bool hasHeader)
    {
        char separator = session.Random.GetItems([',', '\t', ';'], 1)[0];
        IEnumerable<string> rows =
            session.Stamps.Select((_, at) => string.Join(separator, columns.Select(own => Invariant($"{own.Values[at]}"))));
        return folder.Write(
            "a", string.Join('\n', hasHeader ? rows.Prepend(string.Join(separator, columns.Select(own => own.Name))) : rows));
    }

    /// <summary>MAT 5. A value is made from its name, which only a variable has.</summary>
    private static class Mat
    {
        public static byte[] File(string name, Func<string, byte[]> value) =>
            [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, .. "IM"u8, .. value(name)];

        public static Func<string, byte[]> Number(double value) => Array(6, 1, 1, Element(9, BitConverter.GetBytes(value)));

        public static Func<string, byte[]> Text(string text) => Array(4, 1, text.Length, Element(4, Encoding.Unicode.GetBytes(text)));

        public static Func<string, byte[]> Matrix(Column[] rows) => Array(6, rows.Length, rows[0].Values.Length,
            Element(9, [.. rows[0].Values.SelectMany((_, at) => rows.SelectMany(row => BitConverter.GetBytes(row.Values[at])))]));

        public static Func<string, byte[]> Cells(params Func<string, byte[]>[] items) =>
            Array(1, 1, items.Length, [.. items.SelectMany(item => item(""))]);

        public static Func<string, byte[]> Structs(string[] fields, Func<string, byte[]>[] values) =>
            Array(2, 1, values.Length / fields.Length,
        [
            .. Ints(0x40005, 16), .. Element(1, Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.PadRight(16, '\0'))))),
            .. values.SelectMany(value => value("")),
        ]);

        private static Func<string, byte[]> Array(int kind, int rows, int columns, byte[] content) => name => Element(
            14, [.. Element(6, Ints(kind, 0)), .. Element(5, Ints(rows, columns)), .. Element(1, Encoding.ASCII.GetBytes(name)),
                .. content]);

        private static byte[] Element(int type, byte[] content) =>
            [.. Ints(type, content.Length), .. content, .. new byte[-content.Length & 7]];

        private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
    }
}
