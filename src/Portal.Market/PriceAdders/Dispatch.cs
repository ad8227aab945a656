using Portal.Market.DayAhead;
using Portal.Market.Offers;

namespace Portal.Market.PriceAdders;

/// <summary>One run of SCED at a single node. Every MW is an injection, so a load's are negative.</summary>
/// <param name="Demand">What the units must add up to.</param>
/// <param name="Units">What can supply it.</param>
/// <param name="Services">The demand curve of each service that is bought.</param>
/// <param name="ShortagePrice">What a MW of demand costs that is not served.</param>
/// <param name="SurplusPrice">What a MW is worth that must run and has no use.</param>
public sealed record DispatchCase(
    decimal Demand, IReadOnlyList<DispatchUnit> Units, IReadOnlyDictionary<Service, IReadOnlyList<Step>> Services, decimal ShortagePrice, decimal SurplusPrice);

/// <summary>A range of MW.</summary>
public readonly record struct Limits(decimal Low, decimal High);

/// <param name="Energy">Where its Base Point may lie.</param>
/// <param name="Curve">Its cost: flat before the first point and after the last, and straight between points.</param>
/// <param name="Capacity">Where its Base Point must stay, less its Reg-Down and plus its other services.</param>
/// <param name="Offers">The services that it may be awarded.</param>
public sealed record DispatchUnit(Limits Energy, IReadOnlyList<CurvePoint> Curve, Limits Capacity, IReadOnlyDictionary<Service, ServiceOffer> Offers);

public sealed record DispatchAward(decimal BasePoint, IReadOnlyDictionary<Service, decimal> Services);

/// <param name="Lambda">The System Lambda.</param>
/// <param name="Mcpc">The price of each service that was bought.</param>
/// <param name="Awards">In the order of the case's units.</param>
/// <param name="Shortage">Demand not served; negative for a surplus.</param>
public sealed record Dispatch(decimal Lambda, IReadOnlyDictionary<Service, decimal> Mcpc, IReadOnlyList<DispatchAward> Awards, decimal Shortage);
