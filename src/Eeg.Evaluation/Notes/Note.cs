namespace Eeg.Evaluation;

/// <summary>What a warning means to the code that handles it. Nothing may depend on its words.</summary>
internal enum NoteKind
{
    /// <summary>It is only for the reader.</summary>
    Remark,

    /// <summary>Some of the signal was lost, and was bridged or left out. A strict study stops there.</summary>
    LostSignal,

    /// <summary>Windows were rejected by their swing. The amount is their share.</summary>
    Rejected,

    /// <summary>The eyes were removed. The amount is the share of the variance that went.</summary>
    Cleaned,
}

/// <summary>A warning with its kind.</summary>
internal sealed record Note(NoteKind Kind, string Text, double Amount = 0)
{
    public static Note Remark(string text) => new(NoteKind.Remark, text);

    public static Note LostSignal(string text) => new(NoteKind.LostSignal, text);

    /// <summary>The public interfaces take warnings as text. The kind is kept where the collection is one of <see cref="Notes"/>.</summary>
    public void AddTo(ICollection<string> warnings)
    {
        if (warnings is Notes notes)
            notes.Add(this);
        else
            warnings.Add(Text);
    }
}
