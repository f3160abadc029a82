namespace TransducerGen.Benchmarks;

/// <summary>Ways to do one job on one input. The first is ours, and the ratio is to the last.</summary>
internal sealed record Comparison(string Group, string Job, Input Input, params Contender[] Contenders)
{
    /// <summary>For peers whose results differ in spelling only.</summary>
    public Func<string, string> Normalize { get; init; } = text => text;

    /// <summary>False if the last contender is only a yardstick, whose results differ.</summary>
    public bool DoesOneJob { get; init; } = true;

    public string Name => $"{Group}: {Job}, {Input.Name}";

    public void CheckResults()
    {
        List<string> ours = [.. Contenders[0].Results().Select(Normalize)];
        if (DoesOneJob
            && Contenders.Skip(1).FirstOrDefault(other => !other.Results().Select(Normalize).SequenceEqual(ours)) is { } different)
        {
            throw new InvalidOperationException($"{Name}: the results of {Contenders[0].Name} and {different.Name} differ.");
        }
    }
}
