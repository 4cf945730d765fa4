using Microsoft.ML;
using Microsoft.ML.Data;

namespace Eeg.Models;

/// <summary>
/// Any ML.NET multiclass trainer, or a pipeline that ends in one, as a learner. Scores that are not already shares of 1 go through a
/// softmax.
/// Unlike every other learner it loads through ML.NET, which creates the components that the file names: load only files that you trust.
/// </summary>
/// <param name="Trainer">
/// Makes the estimator, which reads the columns of <see cref="DataViewExtensions.ToDataView(SampleSet)"/> and writes <c>Score</c>.
/// The context carries the fit's seed; most trainers repeat exactly only with <c>NumberOfThreads = 1</c>.
/// </param>
public sealed record MLNetLearner(Func<MLContext, IEstimator<ITransformer>> Trainer) : ILearner
{
    private const string ScoreColumn = "Score";

    /// <inheritdoc/>
    /// <exception cref="EegException">The estimator gives no score for each class.</exception>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, data =>
    {
        var ml = new MLContext(data.Context.Seed);
        IDataView view = data.ToDataView();
        ITransformer model = Trainer(ml).Fit(view);
        data.Token.ThrowIfCancellationRequested();
        return ScoresEachClass(model, view.Schema, data.ClassCount)
            ? new Transformed(ml, model, data.Width, data.ClassCount)
            : throw new EegException(
                $"The estimator gives no '{ScoreColumn}' for each of {data.ClassCount} classes. End it with a multiclass trainer.");
    });

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) =>
    {
        using var stream = new MemoryStream(state.Get<byte>("mlnet"));
        var ml = new MLContext(0);
        try
        {
            ITransformer model = ml.Model.Load(stream, out _);
            Stored.Require(ScoresEachClass(model, View([], width, classes).Schema, classes), "mlnet");
            return new Transformed(ml, model, width, classes);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or ArgumentException or IOException)
        {
            throw new InvalidDataException($"ML.NET cannot read the stored model: {error.Message}", error);
        }
    });

    private static bool ScoresEachClass(ITransformer model, DataViewSchema input, int classes) =>
        model.GetOutputSchema(input).GetColumnOrNull(ScoreColumn)?.Type is VectorDataViewType scores
        && scores.Size == classes && scores.ItemType == NumberDataViewType.Single;

    private static IDataView View(ReadOnlyMemory<float>[] rows, int width, int classes) =>
        new SampleSet(rows.Select(row => new Sample(row, "", "")), [width], [.. Enumerable.Repeat("", classes)]).ToDataView();

    private sealed class Transformed(MLContext context, ITransformer model, int width, int classes) : Scorer
    {
        // Each batch sets up a pipeline of its own.
        public override int LargestBatch => int.MaxValue;

        public override double[][] Score(ReadOnlyMemory<float>[] samples) =>
            [.. model.Transform(View(samples, width, classes)).GetColumn<float[]>(ScoreColumn)
                .Select(row => Array.ConvertAll(row, score => (double)score))
                .Select(row => row.Min() >= 0 && Math.Abs(row.Sum() - 1) < 1e-3 ? Shares(row) : Softmax(row))];

        public override void Save(ModelState state)
        {
            using var stream = new MemoryStream();
            context.Model.Save(model, null, stream);
            state.Set<byte>("mlnet", stream.ToArray());
        }
    }
}
