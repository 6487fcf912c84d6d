<?xml version="1.0" encoding="utf-8"?>
<Interactions>
    <Agent Id="0">
        <Agent Id="1">
            <Interaction ParentShape="2" ChildShape="2" TangentialRelativeDisplacement="0,0" Fn="350.0453253235195,0" Ft="0,0" />
        </Agent>
        <Wall ShapeId="2" WallId="0" CornerId="0" TangentialRelativeDisplacement="0,0" Fn="-450.0483255829339,0" Ft="0,0" />
    </Agent>
    <Agent Id="1">
        <Agent Id="2">
            <Interaction ParentShape="2" ChildShape="2" TangentialRelativeDisplacement="0,0" Fn="200.02844181500905,0" Ft="0,0" />
        </Agent>
    </Agent>
</Interactions>
