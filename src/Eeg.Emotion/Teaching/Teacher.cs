namespace Eeg.Emotion;

/// <summary>Makes examples of a person's labelled recordings, from the windows that the recogniser would score.</summary>
internal sealed class Teacher(Recogniser recogniser, TrainedState trained)
{
    private const int MostRecordingsKnown = 100;

    private readonly List<string> warnings = [];

    public Person Teach(IReadOnlyList<Lesson> lessons)
    {
        int[] labels = [.. lessons.Select(lesson => Lesson.IndexOf(lesson.Label, trained.Classes))];
        Person before = recogniser.Person;
        int[] classes = [.. before.Taught.Classes.Union(labels)];
        if (classes.Length < 2)
        {
            string given = classes is [int only] ? $"one class only, {trained.Classes[only]}" : "none";
            throw new EegException($"Teaching needs examples of at least two classes, and has {given}. Add a recording of another.");
        }

        (SampleMarks, int)[] marks = [.. before.MarksOfExamples, .. lessons.Select(lesson => trained.MarksOf(lesson.Signal)).Zip(labels)];
        EnsureNoneHasTwoLabels(marks);

        var byClass = lessons.Zip(labels).GroupBy(lesson => lesson.Second, lesson => lesson.First);
        Example[] examples = [.. byClass.SelectMany(own => ExamplesOf(own.Key, own))];
        return before with
        {
            Taught = before.Taught.With(examples),
            WarningsOfExamples = [.. before.WarningsOfExamples.Union(warnings)],
            MarksOfExamples = [.. marks.TakeLast(MostRecordingsKnown)],
        };
    }

    private void EnsureNoneHasTwoLabels((SampleMarks Marks, int Label)[] recordings)
    {
        var clashes =
            from first in recordings
            from second in recordings
            where first.Label != second.Label && first.Marks.Meets(second.Marks)
            select $"{trained.Classes[first.Label]} and {trained.Classes[second.Label]}";
        if (clashes.FirstOrDefault() is { } pair)
            throw new EegException($"The same samples are given as both {pair}. Check the files, and their starts and ends.");
    }

    private List<Example> ExamplesOf(int label, IEnumerable<Lesson> lessons)
    {
        var tally = new GoodPart($"teaching of {trained.Classes[label]}");
        List<Example> examples = [];
        foreach (Lesson lesson in lessons)
        {
            warnings.AddRange(lesson.Signal.Warnings);
            WindowedSignal windowed = Cut(lesson);
            foreach (JudgedWindow window in windowed.AllWindows)
                tally.Add(window.Window.Time.Duration, window.Verdict);
            if (windowed.Windows.Count == 0)
                continue;

            Recogniser reader = lesson.Baseline is { } rest && recogniser.Recipe.NeedsBaseline ? recogniser.WithBaseline(rest) : recogniser;
            examples.AddRange(reader.Read(windowed, warnings).Values.Select(window => Example.Of(label, window)));
        }

        if (recogniser.Scrutiny.Gate is not null || examples.Count == 0)
            tally.EnsureMostIsGood();
        tally.Warn(warnings);
        return examples;
    }

    private WindowedSignal Cut(Lesson lesson)
    {
        try
        {
            return trained.Cut(lesson.Signal, recogniser.Scrutiny, warnings);
        }
        catch (EegException error)
        {
            throw new EegException($"A recording of {lesson.Label} cannot teach. {error.Message}", error);
        }
    }
}
