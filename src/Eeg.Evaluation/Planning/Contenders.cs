namespace Eeg.Evaluation;

/// <summary>The recipes that a study is known to fit before it starts: its own, or the first candidates of its searches.</summary>
internal static class Contenders
{
    /// <summary>The whole recipes from which the winner will come, before any setting is searched.</summary>
    public static IReadOnlyList<IRecipe> Whole(IRecipe recipe, IEnumerable<Search> searches) =>
        searches.LastOrDefault(search => search.Replacements is not null)?.Replacements ?? [recipe];

    /// <summary>Building these reports a misspelt setting before any work is done.</summary>
    public static IRecipe[] Of(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data)
    {
        if (searches.Count == 0)
            return [recipe];

        return
        [
            .. from search in searches.Index()
               from searched in Whole(recipe, searches.Take(search.Index))
               from candidate in search.Item.Next(searched, data, scored: [])
               select candidate.Recipe,
        ];
    }

    /// <summary>One that stands for what will be fitted. The study's own does not, if a search replaces some setting of it.</summary>
    public static IRecipe Typical(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data)
    {
        IRecipe typical = recipe;
        foreach (Search search in searches.Where(search => !search.IsOverRegions))
            typical = search.Next(typical, data, scored: [])[0].Recipe;
        return typical.AdaptTo(data, []);
    }

    /// <summary>Those that are fitted whatever any search finds, adapted to the data. One stands for all combinations of regions.</summary>
    public static IEnumerable<IRecipe> Certain(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data)
    {
        // A later search starts from an earlier one's winner, so its candidates need not be valid without that.
        IRecipe[] first = Of(recipe, [.. searches.Take(1)], data);
        IEnumerable<IRecipe> replacements = searches.Skip(1).SelectMany(search => search.Replacements ?? []);
        bool varyOnlyRegions = searches is [{ IsOverRegions: true }, ..];
        return first.Take(varyOnlyRegions ? 1 : first.Length).Concat(replacements).Select(contender => contender.AdaptTo(data, []));
    }

    /// <summary>Finds a wrong setting, or a missing back end or weights file, before any trial is represented.</summary>
    public static void EnsureReady(IRecipe recipe, IReadOnlyList<Search> searches, SurveyedTrials data)
    {
        foreach (IRecipe adapted in Certain(recipe, searches, data.Profile))
        {
            adapted.Learner.EnsureReady();
            CalibrationMethod.Of(adapted, data)?.EnsureGiven();
        }
    }

    /// <summary>The calibrations that the study may use. A recipe can leave its choice to the data.</summary>
    public static CalibrationMethod[] Calibrations(IRecipe recipe, IReadOnlyList<Search> searches, SurveyedTrials data)
    {
        IEnumerable<IRecipe> replacements = searches.SelectMany(search => search.Replacements ?? []);
        bool isReplacedFirst = searches is [{ Replacements: not null }, ..];
        IRecipe[] candidates = Of(isReplacedFirst ? recipe : recipe.AdaptTo(data.Profile, []), searches, data.Profile);
        IEnumerable<IRecipe> all = candidates.Concat(replacements.Select(whole => whole.AdaptTo(data.Profile, [])));
        return [.. all.Select(contender => CalibrationMethod.Of(contender, data)).OfType<CalibrationMethod>()];
    }
}
