namespace TransducerGen.Core.Machines;

public readonly record struct Assignment(int Register, Word Value);

/// <summary>A simultaneous update of the registers. One that is not assigned keeps its value, which counts as a use of it.</summary>
public sealed record Substitution
{
    private Substitution(EquatableArray<Assignment> assignments) => Assignments = assignments;

    public static Substitution Identity { get; } = new([]);

    /// <summary>In the order of the registers, and never of the form X = X.</summary>
    public EquatableArray<Assignment> Assignments { get; }

    /// <summary>The new value of a register.</summary>
    public Word this[int register]
    {
        get
        {
            int low = 0, high = Assignments.Count;
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = Assignments[middle].Register < register ? (middle + 1, high) : (low, middle);
            }

            return low < Assignments.Count && Assignments[low].Register == register ? Assignments[low].Value : Word.OfRegister(register);
        }
    }

    /// <param name="assignments">At most one for each register.</param>
    public static Substitution Of(params IEnumerable<Assignment> assignments) => new(assignments
        .Where(assignment => assignment.Value.Items is not [RegisterItem read] || read.Register != assignment.Register)
        .OrderBy(assignment => assignment.Register)
        .ToEquatableArray());

    public override string ToString() => string.Join("; ", Assignments);
}
