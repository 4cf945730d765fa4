namespace Eeg.Evaluation;

/// <summary>A person is centred on their rest, so a trial that resembles that recording can be told by lying near the centre.</summary>
internal static class RestConcerns
{
    public static IEnumerable<Concern> Of(SurveyedTrials data)
    {
        var files = new TrialsByFile(data.Trials);
        string[] scoredToo = InOrder(WhoseRestIsScored(data, files));
        if (scoredToo.Length > 0)
        {
            yield return new Concern(ConcernKind.Leak, $"The rest that calibrates {ResultText.People(scoredToo)} is also scored, "
                + "in whole or in part, and being at the centre gives its label away. Run with trials that leave that rest out.");
        }

        string[] besideOneClass = InOrder(WhoseRestIsBesideOneClass(data, files).Except(scoredToo));
        if (besideOneClass.Length > 0)
        {
            bool areBaselines = besideOneClass.SelectMany(data.Rest.Of).All(piece => piece.IsBaseline);
            string nearness = areBaselines ? "is the baseline of" : "shares its file with";
            yield return new Concern(ConcernKind.Order, $"The rest that calibrates {ResultText.People(besideOneClass)} {nearness} "
                + "trials of one class only, so a model can score by nearness to that recording. Run with a recording of rest "
                + "of its own, or with calibration=none.")
            {
                Reach = (double)besideOneClass.Length / data.Rest.People.Count,
            };
        }
    }

    private static string[] InOrder(IEnumerable<string> people) => [.. people.Distinct().Order(Chronology.NameOrder)];

    private static IEnumerable<string> WhoseRestIsScored(SurveyedTrials data, TrialsByFile files)
    {
        SignalPrint[] prints = [.. data.Trials.Select(trial => data.SurveyOf(trial).Print)];
        int[] families = NearCopies.Families([.. prints, .. data.Rest.All.Select(piece => piece.Print)]);
        var placesOf = Enumerable.Range(0, prints.Length).ToLookup(place => data.Trials[place].Subject);
        foreach (var (index, rest) in data.Rest.All.Index())
        {
            string person = rest.Owner.Subject;
            bool sharesTime = files.Overlapping(rest.Source).Any(trial => trial.Subject == person);
            bool sharesSamples = placesOf[person].Any(place => rest.Print.Marks.Meets(prints[place].Marks));
            bool isNearCopy = placesOf[person].Any(place => families[place] == families[prints.Length + index]);
            if (sharesTime || sharesSamples || isNearCopy)
                yield return person;
        }
    }

    private static IEnumerable<string> WhoseRestIsBesideOneClass(SurveyedTrials data, TrialsByFile files)
    {
        IEnumerable<Trial> TrialsBeside(RestPiece rest) =>
            rest.IsBaseline ? [rest.Owner] : files.InFileOf(rest.Source).Where(trial => trial.Subject == rest.Owner.Subject);

        Dictionary<string, string?[]> classesBeside = data.Rest.People.ToDictionary(
            person => person,
            person => data.Rest.Of(person).SelectMany(TrialsBeside).Select(trial => trial.Label).Distinct().ToArray());

        // Nearness tells nothing where every class has it, as when each person has one class and all rested in its recording.
        HashSet<string?> classesApart =
            [.. data.Trials.Where(trial => !classesBeside[trial.Subject].Contains(trial.Label)).Select(trial => trial.Label)];
        bool IsTelling(string person) => classesBeside[person] is [var only] && classesApart.Any(other => other != only);
        return data.Rest.People.Where(IsTelling);
    }
}
