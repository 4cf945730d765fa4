namespace Eeg.Evaluation;

/// <summary>A score for each scalp region, on a head seen from above.</summary>
internal static class HeadChart
{
    private const double Middle = 178;
    private const double RowHeight = 39;
    private const double FirstRow = 34;

    private static readonly (Region Region, double HalfWidth)[] Rows =
    [
        (Region.Prefrontal, 64), (Region.Frontal, 100), (Region.FrontalCentral, 84), (Region.Central, 84),
        (Region.CentralParietal, 84), (Region.Parietal, 116), (Region.ParietalOccipital, 96), (Region.Occipital, 58),
    ];

    /// <summary>From the held-out samples where each is of one channel, and from a search that tried single regions.</summary>
    public static Html Of(StudyResult result)
    {
        var heldOut =
            from trial in result.Trials
            from sample in trial.Samples
            let region = Electrode.Find(sample.Channel ?? "")?.Region
            where region is not null
            select (region.Value, sample.Scores.Best() == trial.Actual ? 1.0 : 0);

        // Results store a candidate by its name alone.
        var searched =
            from candidate in result.Folds.SelectMany(fold => fold.Choices).SelectMany(choice => choice.Candidates)
            from region in Enum.GetValues<Region>()
            where candidate.Name == RegionConvention.CandidateName([region])
            select (region, candidate.Score);

        Html[] panels =
            [Panel("Accuracy of held-out samples", heldOut), Panel("Balanced accuracy alone, inside the training folds", searched)];
        return panels.All(panel => panel == Html.Empty) ? Html.Empty : Html.Of($"<div class=\"panels\">{panels}</div>");
    }

    private static Html Panel(string caption, IEnumerable<(Region Region, double Score)> all)
    {
        var scores = all.GroupBy(entry => entry.Region, entry => entry.Score).ToDictionary(group => group.Key, group => group.Average());
        if (scores.Count == 0)
            return Html.Empty;

        Html Patch(Region region, double centre, double top, double halfWidth, double height)
        {
            bool known = scores.TryGetValue(region, out double score);
            string fill = known ? Shades.Css(Shades.Blue(score)) : "#fff";
            string name = SettingNames.Of(region.ToString());
            string label = known ? ResultText.Percent(score) : "unused";
            double left = centre - halfWidth;
            return Html.Of($"""
                <rect x="{left}" y="{top}" width="{2 * halfWidth}" height="{height - 3}" rx="12" stroke="#c3cad4" fill="{fill}"/>
                <g text-anchor="middle" fill="{Shades.InkOnBlue(score)}"><text x="{centre}" y="{top + (height / 2) - 5}">{name}</text>
                <text x="{centre}" y="{top + (height / 2) + 10}" font-weight="{(known ? 700 : 400)}">{label}</text></g>
                """);
        }

        Html ears = Html.Of($"""<ellipse cx="14" cy="186" rx="12" ry="32"/><ellipse cx="342" cy="186" rx="12" ry="32"/>""");
        var temples = ((int[])[-1, 1])
            .Select(side => Patch(Region.Temporal, Middle + (side * 119), FirstRow + (2.4 * RowHeight), 32, 2.6 * RowHeight));
        return Html.Of($"""
            <figure><figcaption>{caption}</figcaption><svg viewBox="0 0 356 372" role="img" aria-label="{caption}">
            <g fill="#fff" stroke="#55606e" stroke-width="2"><path d="M158 24L178 3L198 24"/>
            {ears}<ellipse cx="{Middle}" cy="189" rx="162" ry="172"/></g>
            {Rows.Select((row, index) => Patch(row.Region, Middle, FirstRow + (index * RowHeight), row.HalfWidth, RowHeight))}
            {temples}
            <text x="4" y="366">Left</text><text x="352" y="366" text-anchor="end">Right</text>
            </svg></figure>
            """);
    }
}
