using System.Collections.ObjectModel;

namespace Eeg.Evaluation;

/// <summary>Takes warnings as text, as users' code gives them, and keeps the kind of those that have one.</summary>
internal sealed class Notes : Collection<string>
{
    private readonly Dictionary<string, NoteKind> kinds = [];

    public void Add(Note note)
    {
        kinds[note.Text] = note.Kind;
        Add(note.Text);
    }

    public Note[] WithKinds() => [.. this.Select(text => new Note(kinds.GetValueOrDefault(text, NoteKind.Remark), text))];
}
