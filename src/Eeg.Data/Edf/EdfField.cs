namespace Eeg.Data;

/// <summary>The place of a field in an EDF or BDF header. Every field is text, padded with blanks.</summary>
/// <param name="Offset">Where it starts in the main part, or would start in the signals' part if there were one signal.</param>
/// <param name="Width">Its length in bytes, for one signal if it is a signal's.</param>
internal readonly record struct EdfField(int Offset, int Width)
{
    /// <summary>The width of every number but the count of signals.</summary>
    public const int NumberWidth = 8;

    // The main part
    public static readonly EdfField Version = new(0, 8);
    public static readonly EdfField Patient = new(8, 80);
    public static readonly EdfField Recording = new(88, 80);
    public static readonly EdfField StartDate = new(168, 8);
    public static readonly EdfField StartTime = new(176, 8);
    public static readonly EdfField HeaderSize = new(184, NumberWidth);
    public static readonly EdfField Variant = new(192, 44);
    public static readonly EdfField RecordCount = new(236, NumberWidth);
    public static readonly EdfField RecordDuration = new(244, NumberWidth);
    public static readonly EdfField SignalCount = new(252, 4);

    // The signals' part. The gaps are the transducer, the filters and a reserved field, which are neither read nor filled.
    public static readonly EdfField Label = new(0, 16);
    public static readonly EdfField Unit = new(96, 8);
    public static readonly EdfField PhysicalMinimum = new(104, NumberWidth);
    public static readonly EdfField PhysicalMaximum = new(112, NumberWidth);
    public static readonly EdfField DigitalMinimum = new(120, NumberWidth);
    public static readonly EdfField DigitalMaximum = new(128, NumberWidth);
    public static readonly EdfField SampleCount = new(216, NumberWidth);

    public ReadOnlySpan<byte> InMainPart(ReadOnlySpan<byte> mainPart) => mainPart.Slice(Offset, Width);

    /// <summary>One signal's value. The part holds every signal's label, then every signal's next field, and so on.</summary>
    public Span<byte> OfSignal(Span<byte> signalPart, int signal)
    {
        int signals = signalPart.Length / EdfHeader.BlockSize;
        return signalPart.Slice((Offset * signals) + (signal * Width), Width);
    }
}
