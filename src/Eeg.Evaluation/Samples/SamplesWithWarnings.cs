namespace Eeg.Evaluation;

/// <summary>Samples, with what their representation warned of.</summary>
internal sealed record SamplesWithWarnings(SampleSet Samples, IReadOnlyList<Note> Notes)
{
    public IReadOnlyList<string> Warnings => [.. Notes.Select(note => note.Text)];

    /// <summary>Why a strict study cannot take them; null if it can.</summary>
    public string? Blemish => Samples.Count == 0 ? Notes[^1].Text : Notes.FirstOrDefault(note => note.Kind == NoteKind.LostSignal)?.Text;
}
