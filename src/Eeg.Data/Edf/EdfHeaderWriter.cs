using System.Globalization;

namespace Eeg.Data;

/// <summary>Writes an EDF+ header that names no person and no date.</summary>
internal static class EdfHeaderWriter
{
    public static void Write(Stream stream, Signal[] signals, int records, double recordDuration, bool hasGaps)
    {
        byte[] header = new byte[EdfHeader.BlockSize * (signals.Length + 1)];
        Array.Fill(header, (byte)' ');
        void Set(EdfField field, string text) => Fill(header.AsSpan(field.Offset, field.Width), text);

        // EDF+ writes X for what is unknown, and 1985 is its earliest year.
        Set(EdfField.Version, "0");
        Set(EdfField.Patient, "X X X X");
        Set(EdfField.Recording, "Startdate X X X X");
        Set(EdfField.StartDate, "01.01.85");
        Set(EdfField.StartTime, "00.00.00");
        Set(EdfField.HeaderSize, Digits(header.Length));
        Set(EdfField.Variant, hasGaps ? "EDF+D" : "EDF+C");
        Set(EdfField.RecordCount, Digits(records));
        Set(EdfField.RecordDuration, Digits(recordDuration));
        Set(EdfField.SignalCount, Digits(signals.Length));

        foreach (var (index, signal) in signals.Index())
            SetSignal(header, index, signal);
        stream.Write(header);
    }

    /// <summary>A number as EDF writes it, without an exponent.</summary>
    public static string Digits(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);

    /// <summary>Whether a field has room for all of a number's digits.</summary>
    public static bool Fits(double value) => Digits(value).Length <= EdfField.NumberWidth;

    private static void SetSignal(byte[] header, int index, Signal signal)
    {
        void Set(EdfField field, string text) => Fill(field.OfSignal(header.AsSpan(EdfHeader.BlockSize), index), text);

        Set(EdfField.Label, signal.Label);
        Set(EdfField.Unit, signal.Unit);
        Set(EdfField.PhysicalMinimum, Digits(signal.Range.Low));
        Set(EdfField.PhysicalMaximum, Digits(signal.Range.High));
        Set(EdfField.DigitalMinimum, Digits(short.MinValue));
        Set(EdfField.DigitalMaximum, Digits(short.MaxValue));
        Set(EdfField.SampleCount, Digits(signal.Samples));
    }

    /// <summary>Writes as much of the text as fits.</summary>
    private static void Fill(Span<byte> field, string text)
    {
        for (int i = 0; i < Math.Min(field.Length, text.Length); i++)
            field[i] = (byte)ToPrintableAscii(text[i]);
    }

    private static char ToPrintableAscii(char letter) => letter switch
    {
        '\u00B5' or '\u03BC' => 'u', // The micro sign and the Greek letter
        < ' ' or > '~' => '_',
        _ => letter,
    };

    /// <summary>A signal whose physical <paramref name="Range"/> is spread over 16 bits, with its samples in a record.</summary>
    internal sealed record Signal(string Label, string Unit, (double Low, double High) Range, int Samples);
}
