namespace Eeg.Emotion;

/// <summary>Lays out the studies behind the chosen tables. Rows that are the same study share it.</summary>
internal sealed class ReproductionPlanner
{
    private static readonly string[] Shortening = ["epochs", "samples-per-epoch", "image-size", "duration"];

    private readonly ReproductionOptions options;
    private readonly string folder;
    private readonly (PaperTable Table, Dataset Data)[] chosen;
    private readonly OrderedDictionary<string, Study> studies = [];
    private readonly OutlineTable[] tables;
    private readonly SurveyMemory surveys = new(remembers: true);

    public ReproductionPlanner(ReproductionOptions options, string folder)
    {
        (this.options, this.folder) = (options, folder);
        if (File.Exists(Path.Combine(folder, "study.json")))
            throw new EegException($"{folder} holds a single study. Choose another output folder, or empty this one.");

        chosen = Choose();
        Recipe[] recipes = [.. chosen.SelectMany(own => own.Table.Rows).Select(row => row.Recipe)];
        foreach (var (setting, _) in options.Changes.Where(change => recipes.Length > 0 && !recipes.Any(own => Has(own, change.Setting))))
            throw new ArgumentException($"No recipe of these tables has a setting '{setting}'.");
        tables = [.. chosen.Select(own => Lay(own.Table, own.Data))];
    }

    public IReadOnlyDictionary<string, Study> Studies => studies;

    /// <summary>Also computes the figures that need no model.</summary>
    public Outline Outline()
    {
        static OutlineLine Line(ReproducedFigure figure) =>
            new(figure.Row, figure.Metric, figure.Claimed, PaperStudy: null, HeldOutStudy: null,
                figure.PaperProtocol.Mean, figure.PaperProtocol.Sd);
        IEnumerable<OutlineTable> whole =
            chosen.Zip(tables, (own, table) => table with { Lines = [.. table.Lines, .. own.Table.Describe(own.Data).Select(Line)] });
        return new Outline(Emotion.Outline.CurrentVersion, options.Paper.Authors, [.. Caveats()], [.. whole]);
    }

    private static bool Has(Recipe recipe, string setting) => recipe.Settings.Keys.Any(known => SettingNames.Match(setting, known));

    private (PaperTable, Dataset)[] Choose()
    {
        PaperTable[] all = options.Paper.TablesIn(options.Preset);
        PaperTable[] named =
            [.. all.Where(table => options.Table is null ? !table.IsOnRequest : SettingNames.Match(options.Table, table.Name))];
        string choices = string.Join(", ", options.Paper.Tables);
        if (named.Length == 0)
            throw new ArgumentException($"{options.Paper} has no table '{options.Table}'. Choose from: {choices}.");

        // Simulated data, or a manifest, takes the place of the first set.
        PaperData[] published = [PaperData.Deap, PaperData.MahnobHci, PaperData.Amigos];
        PaperData RoleOf(Dataset data) =>
            Array.Find(published, set => set.Name == data.Name) ?? published.First(set => named.Any(table => table.Data == set));
        if (options.Data.CountBy(RoleOf).Any(count => count.Value > 1))
            throw new ArgumentException("Two of the data sets would serve the same tables. Give each once.");
        string sets = string.Join(" or ", named.Select(table => table.Data.Name).Distinct());
        if (options.Data.FirstOrDefault(data => named.All(table => table.Data != RoleOf(data))) is { } unused)
            throw new EegException($"These tables are not on {unused.Name}. Give {sets}.");

        (PaperTable, Dataset)[] found =
        [
            .. from table in named
               from data in options.Data
               where table.Data == RoleOf(data)
               let rows = table.Rows.Where(row => row.Name.Contains(options.Rows, StringComparison.OrdinalIgnoreCase)).ToArray()
               where rows.Length > 0 || options.Rows == ""
               select (table with { Rows = rows }, data),
        ];
        return found.Length > 0 ? found : throw new ArgumentException($"No row's name has '{options.Rows}' in it.");
    }

    private OutlineTable Lay(PaperTable table, Dataset data)
    {
        Dataset subset = table.Subset(data);
        IEnumerable<OutlineLine> Lines(Experiment row)
        {
            Recipe recipe = options.Changes.Where(change => Has(row.Recipe, change.Setting))
                .Aggregate(row.Recipe, (changed, change) => changed.With(change.Setting, change.Value));
            string asPublished = Add(table.Data, subset, recipe, row.Labels(data), row.Protocol, row.Search);
            string heldOut = Add(table.Data, data, recipe, row.Labels(data), Protocol.LeaveOneSubjectOut, row.Search);
            return table.Metrics.Append(PaperMetric.Baseline)
                .Select((metric, index) =>
                    new OutlineLine(row.Name, metric.Name, row.Claims.ElementAtOrDefault(index), asPublished, heldOut));
        }

        return new OutlineTable(table.Name, table.Data.Name, table.Title, table.Note, [.. table.Rows.SelectMany(Lines)]);
    }

    private string Add(PaperData role, Dataset data, Recipe recipe, EmotionScheme labels, IProtocol protocol, Search? search)
    {
        // The weights may move, and a setting that is added later must leave the name as it is. The study checks both itself.
        IEnumerable<string> settings = LaterSettings.Omit(recipe.Name, recipe.Settings)
            .Where(setting => !RecipeSettings.IsLocalFile(recipe, setting.Key))
            .Select(setting => $"{setting.Key}={setting.Value}")
            .Order(StringComparer.Ordinal)
            .Concat(search is null ? [] : [search.ToString()]);
        string identity = Hashes.Short([labels.Name, Invariant($"{data.Trials.Count}"), .. settings]);
        string name = $"studies/{role.Name}-{recipe.Name}-{protocol.Name}-{identity}".ToLowerInvariant();
        Study plain = Study.Of(data).LabelledBy(labels).Using(recipe).ValidatedBy(protocol).Sharing(surveys);
        Study study = options.Adjust(search is null ? plain : plain.Searching(search));
        studies.TryAdd(name, study.StoredIn(Path.Combine(folder, name)));
        return name;
    }

    private IEnumerable<string> Caveats()
    {
        foreach (var (role, data) in chosen.Select(own => (own.Table.Data, own.Data)).Distinct())
        {
            string simulated = data.IsSimulated ? ", and simulated" : "";
            if (options.IsStandIn || data.IsSimulated || data.Name != role.Name)
                yield return $"The data is a stand-in for {role.Name}{simulated}, so our figures say nothing of the claims.";
            else if (data.Trials.Count < role.FewestTrials)
                yield return $"With {data.Trials.Count} trials the data is a stand-in for {role.Name}, or only a part of it.";
        }

        if (options.Preset == Preset.Quick)
            yield return "Training was shortened: this is the quick preset, not the paper's settings.";
        else if (options.Changes.Any(change => Shortening.Any(setting => SettingNames.Match(change.Setting, setting))))
            yield return "Training was shortened, or otherwise changed in size.";

        bool IsLocalFile(string setting) =>
            Recipes.Names.Select(name => Recipes.Named(name)).Any(recipe => RecipeSettings.IsLocalFile(recipe, setting));
        string[] changes = [.. options.Changes.Where(own => !IsLocalFile(own.Setting)).Select(own => $"{own.Setting}={own.Value}")];
        if (changes.Length > 0)
            yield return $"These settings are not the paper's: {string.Join(", ", changes)}.";

        IEnumerable<string> others = options.Paper.TablesIn(options.Preset)
            .Where(table => !table.IsOnRequest)
            .Where(table => !chosen.Any(own => (own.Table.Name, own.Table.Data) == (table.Name, table.Data)))
            .Select(table => $"{table.Name} on {table.Data.Name}");
        if (others.Any())
            yield return $"These tables were not run: {string.Join(", ", others)}.";
        if (options.Rows != "")
            yield return $"Only the rows with '{options.Rows}' were run.";
    }
}
