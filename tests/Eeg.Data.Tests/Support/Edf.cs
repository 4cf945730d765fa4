using System.Text;

namespace Eeg.Data.Tests;

/// <summary>Builds EDF and BDF files field by field, apart from the library's writer.</summary>
internal sealed record Edf(int Records, params Edf.Signal[] Signals)
{
    public bool IsBdf { get; init; }

    public string Duration { get; init; } = "1";

    public string Reserved { get; init; } = "";

    public string? StatedRecords { get; init; }

    public byte Padding { get; init; } = (byte)' ';

    public Encoding Encoding { get; init; } = Encoding.Latin1;

    /// <summary>An annotation signal with a text for each record, in which | ~ and $ stand for the bytes 20, 21 and 0.</summary>
    public static Signal Annotations(params string[] records) => new("EDF Annotations", [.. records
        .SelectMany(
            text => Encoding.UTF8.GetBytes(text.Replace('|', '\x14').Replace('~', '\x15').Replace('$', '\0')).Concat(new byte[60]).Take(60))
        .Chunk(2).Select(pair => pair[0] | (pair[1] << 8))]);

    public static Signal Ramp(string label, int length, int first = 0) => new(label, [.. Enumerable.Range(first, length)]);

    public byte[] ToBytes()
    {
        IEnumerable<byte> Field(object text, int width) =>
            Encoding.GetBytes($"{text}").Concat(Enumerable.Repeat(Padding, width)).Take(width);
        IEnumerable<byte> Each(Func<Signal, object> text, int width) => Signals.SelectMany(signal => Field(text(signal), width));
        return
        [
            .. IsBdf ? [0xFF, .. "BIOSEMI"u8] : Field(0, 8), .. Field("", 160), .. Field("01.01.1000.00.00", 16),
            .. Field(256 * (Signals.Length + 1), 8), .. Field(Reserved, 44), .. Field(StatedRecords ?? $"{Records}", 8),
            .. Field(Duration, 8), .. Field(Signals.Length, 4),
            .. Each(signal => signal.Label, 16), .. Each(_ => "", 80), .. Each(signal => signal.Unit, 8),
            .. Enumerable.Range(0, 4).SelectMany(index => Each(signal => signal.Ranges.Split(' ')[index], 8)),
            .. Each(_ => "", 80), .. Each(signal => signal.Digital.Length / Records, 8), .. Each(_ => "", 32),
            .. Enumerable.Range(0, Records)
                .SelectMany(record => Signals.SelectMany(signal => signal.Digital.Chunk(signal.Digital.Length / Records).ElementAt(record)))
                .SelectMany(value => BitConverter.GetBytes(value).Take(IsBdf ? 3 : 2)),
        ];
    }

    /// <summary>The ranges are the physical minimum and maximum, then the digital ones.</summary>
    internal sealed record Signal(string Label, int[] Digital, string Unit = "uV", string Ranges = "-1000 1000 -1000 1000");
}
