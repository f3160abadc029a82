using TransducerGen.Core.Analysis;

namespace TransducerGen.Core.Constructions;

/// <summary>Works on a state's transitions once for each rule, however many classes share it.</summary>
internal static class Rules
{
    /// <summary>The distinct instances, in the order of their first classes.</summary>
    public static IEnumerable<T> Of<T>(EquatableArray<T?> onClass)
        where T : class => onClass.OfType<T>().Distinct(SameInstance<T>.Comparer);

    /// <summary>Replaces each distinct instance, so that classes which shared a rule still do.</summary>
    public static EquatableArray<TResult?> Map<T, TResult>(EquatableArray<T?> onClass, Func<T, TResult?> replace)
        where T : class
    {
        var replaced = new Dictionary<T, TResult?>(SameInstance<T>.Comparer);
        return onClass.Select(rule => rule is null ? default : replaced.GetOrAdd(rule, replace)).ToEquatableArray();
    }

    /// <summary>Gives equal transitions one instance, which makes them one rule.</summary>
    public static EquatableArray<T?> Share<T>(IEnumerable<T?> onClass)
        where T : class
    {
        var rules = new Numbering<T>();
        return onClass.Select(rule => rule is null ? null : rules[rules.NumberOf(rule)]).ToEquatableArray();
    }
}
