using System.Collections.ObjectModel;

namespace Eeg.Evaluation;

/// <summary>Takes warnings as text, as users' code gives them, and keeps the kind of those that have one.</summary>
internal sealed class Notes : Collection<string>
{
    private readonly Dictionary<string, Note> known = [];

    public void Add(Note note)
    {
        known[note.Text] = note;
        Add(note.Text);
    }

    public Note[] WithKinds() => [.. this.Select(text => known.GetValueOrDefault(text) ?? Note.Remark(text))];
}
