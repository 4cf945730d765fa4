namespace Eeg.Models.Tests;

public sealed class DamagedStateTests
{
    private static readonly ILearner[] Learners =
    [
        new Standardise().Then(new Pca()).Then(new Svm()), new Knn(), new Lda(), new Qda(), new RandomForest { Trees = 2 },
        new LevenbergMarquardtNetwork { Hidden = 2, Epochs = 2 },
    ];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Learners.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Damage_anywhere_ends_in_scores_or_a_clear_refusal(int learner)
    {
        SampleSet samples = Sklearn.Noise(8, 2, 0.2f, seed: 1), one = samples.Subset([0]);
        var state = new ModelState();
        Learners[learner].Fit(samples).Save(state);
        using var saved = new MemoryStream();
        state.WriteTo(saved);

        int refused = 0;
        for (int position = 0; position < saved.Length; position++)
        {
            foreach (byte value in new byte[] { 0, 0x7F, 0xFF })
            {
                byte[] bytes = saved.ToArray();
                bytes[position] = value;
                try
                {
                    Assert.Equal(1, Learners[learner].Load(ModelState.ReadFrom(new MemoryStream(bytes))).Predict(one)[0].Sum(), 1e-5);
                }
                catch (Exception error) when (error is InvalidDataException or EegException)
                {
                    refused++;
                }
            }
        }

        Assert.NotEqual(0, refused);
    }
}
