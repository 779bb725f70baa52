import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { cameraChange } from '../../scene/camera.ts';
import { edgeShapes } from '../../scene/edges.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Stage } from '../stage/stage.ts';
import { Card } from './Card.tsx';
import { Shapes } from './Shapes.tsx';

interface Props {
  scene: Scene;
  stage: Stage;
  selected: number | undefined;
  idOf: (node: number) => string;
}

/** Between scenes, a moving camera only changes one CSS transform, and nothing is drawn again. */
export function SceneView({ scene, stage, selected, idOf }: Props): ReactNode {
  const layer = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    stage.onMove = (): void => {
      const { scaleX, scaleY, x, y } = cameraChange(scene.camera, stage.camera);
      layer.current?.style.setProperty('transform', `matrix(${scaleX},0,0,${scaleY},${x},${y})`);
    };
    stage.onMove();
  }, [scene, stage]);

  const { x, y, width, height } = scene.frame;
  return (
    <div ref={layer} className="esp-layer">
      <svg
        role="none"
        style={{ left: x, top: y }}
        width={width}
        height={height}
        viewBox={`${x} ${y} ${width} ${height}`}
      >
        <g>
          <Shapes shapes={scene.overview} />
          <Shapes shapes={edgeShapes(scene.edges, scene.direction)} />
        </g>
        {scene.cards.map((card) => (
          <Card key={card.node} card={card} id={idOf(card.node)} isSelected={card.node === selected} />
        ))}
      </svg>
    </div>
  );
}
