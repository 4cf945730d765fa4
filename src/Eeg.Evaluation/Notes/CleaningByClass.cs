namespace Eeg.Evaluation;

/// <summary>What cleaning and rejection took from each class. If they take more from one, what is left can differ by that alone.</summary>
internal static class CleaningByClass
{
    public static IEnumerable<string> Of(IReadOnlyList<TrialOutcome> outcomes, LabelledData labels)
    {
        var notes = outcomes.Zip(labels.Trials).Where(own => own.First.Made is not null)
            .ToLookup(own => own.Second.Label, own => own.First.Made!.Notes);
        string? Shares(NoteKind kind)
        {
            if (!notes.SelectMany(trials => trials).Any(own => own.Any(note => note.Kind == kind)))
                return null;
            double MeanOf(string name) => notes[name].Average(own => own.FirstOrDefault(note => note.Kind == kind)?.Amount ?? 0);
            return string.Join(", ", labels.Classes.Where(notes.Contains).Select(name => Invariant($"{MeanOf(name):0%} in {name}")));
        }

        if (Shares(NoteKind.Cleaned) is { } cleaned)
            yield return $"Of a trial's variance, removing the eyes took {cleaned}.";
        if (Shares(NoteKind.Rejected) is { } rejected)
            yield return $"Of a trial's windows, rejection took {rejected}.";
    }
}
